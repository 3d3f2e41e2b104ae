import type { GraphNode, Work } from '../broccoli/graph.js';
import type { PackageFile, Versions } from '../packages.js';
import type { Session } from '../session.js';

/** Takes over the nodes of one class of one package. Versions outside the tested ones run as they are. */
export interface Adapter<Plugin = never> {
  package: string;
  /** The name of the node's class. */
  type: string;
  versions: Versions;
  /** Gives the work that stands for the node's own. Undefined lets the node run, perhaps with changes to it. */
  adapt(plugin: Plugin, context: AdapterContext): Work | undefined;
}

export interface AdapterContext {
  node: GraphNode;
  owner: PackageFile;
  session: Session;
}
