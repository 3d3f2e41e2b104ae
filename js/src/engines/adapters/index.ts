// The only code that stands in for another package's, or changes it.
import type { GraphNode } from '../broccoli/graph.js';
import { isWithin } from '../packages.js';
import type { Session } from '../session.js';
import type { Adapter } from './adapter.js';
import { assetRewriteAdapter } from './asset-rewrite.js';
import { autoImportBundlerAdapter, autoImportInserterAdapter } from './auto-import-bundler.js';
import { babelTranspilerAdapter } from './babel-transpiler.js';
import { concatAdapter, concatStatsAdapter } from './concat.js';
import { funnelAdapter } from './funnel.js';
import { colocationAdapter, templateCompilerAdapter } from './htmlbars.js';
import { importAnalyzerAdapter } from './import-analyzer.js';
import { mergeTreesAdapter } from './merge-trees.js';
import { postcssAdapter } from './postcss.js';
import { adaptSass } from './sass.js';
import { stewMapAdapter } from './stew-map.js';
import { terserAdapter } from './terser.js';

const adapters: Adapter[] = [
  funnelAdapter,
  mergeTreesAdapter,
  concatAdapter,
  concatStatsAdapter,
  stewMapAdapter,
  colocationAdapter,
  templateCompilerAdapter,
  babelTranspilerAdapter,
  importAnalyzerAdapter,
  autoImportBundlerAdapter,
  autoImportInserterAdapter,
  assetRewriteAdapter,
  postcssAdapter,
  terserAdapter,
];

/** A subclass, or a node with a `build` of its own, may do anything, so neither counts as known. */
export function adaptNodes(nodes: GraphNode[], session: Session): void {
  for (const node of nodes.filter(({ info }) => info.nodeType === 'transform')) {
    const type: unknown = Object.getPrototypeOf(node.plugin)?.constructor;
    const candidates = adapters.filter((adapter) => adapter.type === (type as { name?: string } | undefined)?.name);
    const owner = candidates.length > 0 && !Object.hasOwn(node.plugin as object, 'build') ? session.packages.ofExport(type) : undefined;
    const adapter = candidates.find((one) => one.package === owner?.name && isWithin(owner.version, one.versions));
    node.work = adapter?.adapt(node.plugin as never, { node, owner: owner!, session });
    node.adapter = node.work && adapter!.package;
  }
  for (const node of nodes) adaptSass(node, session.project.root);
}
