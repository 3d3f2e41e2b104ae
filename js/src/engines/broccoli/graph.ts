// A project's Broccoli nodes, in the order in which Broccoli builds them.
import type { DiskFolder } from './disk.js';
import type { Folder } from './tree.js';

/** What a node says of itself, by Broccoli's node API. */
export interface NodeInfo {
  nodeType: 'source' | 'transform';
  name: string;
  annotation?: string | null;
  instantiationStack?: string;
  sourceDirectory?: string;
  watched?: boolean;
  inputNodes?: unknown[];
  persistentOutput?: boolean;
  needsCache?: boolean;
  setup?(features: object, paths: { inputPaths: string[]; outputPath: string; cachePath?: string }): void;
  getCallbackObject?(): { build(changes?: object): unknown };
}

/** Gives a node's output from its inputs, or undefined when the node must run itself after all. */
export type Work = (inputs: Folder[]) => Folder | undefined | Promise<Folder | undefined>;

export interface GraphNode {
  /** The project's own object, or the path of a folder. */
  plugin: object | string;
  info: NodeInfo;
  inputs: GraphNode[];
  consumers: GraphNode[];
  outputPath: string;
  /** The name of the adapter that took it over. */
  adapter?: string;
  work?: Work;
  /** Whether `work` also reads something other than the inputs. */
  isVolatile?: boolean;
  /** For work on other threads, which starts once these nodes are built. Without `start`, the node itself does. */
  early?: { after: GraphNode[]; start?(): Promise<void> };
  /** Whether it runs itself, but reads no script or source map from its inputs. */
  ignoresScripts?: boolean;
  output?: Folder;
  /** What the folder at `outputPath` holds, if the output is worked out in memory. */
  written?: Folder;
  /** The output of a node that writes it itself. */
  onDisk?: DiskFolder;
  lastInputs?: Folder[];
  callbacks?: { build(changes?: object): unknown };
}

export const features = {
  persistentOutputFlag: true,
  sourceDirectories: true,
  needsCacheFlag: true,
  volatileFlag: true,
  trackInputChangesFlag: true,
  fsFacadeFlag: true,
};

function infoOf(plugin: unknown): NodeInfo | undefined {
  if (typeof plugin === 'string') return { nodeType: 'source', name: 'WatchedDir', sourceDirectory: plugin, watched: true };
  const describe = (plugin as Record<string, ((wanted: object) => NodeInfo) | undefined> | null)?.['__broccoliGetInfo__'];
  if (typeof describe !== 'function') return undefined;

  // The first versions of the API had no source nodes, and so no type.
  const info = describe.call(plugin, features);
  return { ...info, nodeType: info.nodeType ?? 'transform' };
}

/** Undefined if the graph has a cycle, or something that is no node. Broccoli itself knows what to say then. */
export function readGraph(root: unknown): GraphNode[] | undefined {
  const nodes = new Map<unknown, GraphNode>();
  const open = new Set<unknown>();
  const visit = (plugin: unknown): GraphNode | undefined => {
    if (nodes.has(plugin)) return nodes.get(plugin);
    const info = open.has(plugin) ? undefined : infoOf(plugin);
    if (!info) return undefined;
    open.add(plugin);
    const inputs = (info.inputNodes ?? []).map(visit);
    if (!inputs.every((input) => input !== undefined)) return undefined;
    const node: GraphNode = { plugin: plugin as object, info, inputs, consumers: [], outputPath: '' };
    for (const input of inputs) input.consumers.push(node);
    nodes.set(plugin, node);
    return node;
  };
  return visit(root) && [...nodes.values()];
}

function reach(node: GraphNode, direction: 'inputs' | 'consumers'): GraphNode[] {
  const reached = new Set(node[direction]);
  for (const next of reached) next[direction].forEach((further) => reached.add(further));
  return [...reached];
}

/** The nodes that a node's output reaches. */
export const downstreamOf = (node: GraphNode): GraphNode[] => reach(node, 'consumers');

/** The nodes that it needs. */
export const upstreamOf = (node: GraphNode): GraphNode[] => reach(node, 'inputs');

export function labelOf({ info }: GraphNode): string {
  return info.annotation ? `${info.name} (${info.annotation})` : info.name;
}
