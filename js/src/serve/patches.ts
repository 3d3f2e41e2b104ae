// Bundles the patch for some saves, or finds that they need a reload.
import { describeFailure } from '../messages.js';
import type { Patch } from '../runtime/hot-page.js';
import type { Bundled, DevBundler } from './dev-bundle.js';
import type { PatchRequest } from './job.js';
import { importsOf, ModuleGraph } from './module-graph.js';
import { mentionsView } from './patch-plugin.js';
import { nameOf, NeedsBundle, type Suspects } from './suspects.js';

export interface BundledPatch extends Bundled {
  graph: ModuleGraph;
  /** The modules that have changed. */
  edited: string[];
  /** Those, and the others that must run again with them. */
  modules: string[];
}

function reachOf(edited: string[], graph: ModuleGraph, root: string): string[] {
  const reach = graph.reachOf(edited);
  if ('modules' in reach) return reach.modules;
  const stopper = nameOf(reach.stoppedAt, root);
  const verdict = 'is not something that a template can swap';
  if (edited.includes(reach.stoppedAt)) throw new NeedsBundle(`${stopper} ${verdict}`);
  const cause = nameOf(edited.find((id) => 'stoppedAt' in graph.reachOf([id]))!, root);
  throw new NeedsBundle(`${cause} is used by the script of ${stopper}, which ${verdict}`);
}

/** A patch can fail where the whole app would not: when another save has dropped the import of the broken module. */
async function bundle(bundler: DevBundler, request: PatchRequest): Promise<Bundled & { graph: ModuleGraph }> {
  const graph = new ModuleGraph();
  try {
    return { ...(await bundler.bundlePatch(request, graph)), graph };
  } catch (error) {
    const dropsImport = graph.findModules((facts, id) => {
      const [old, current] = [request.against.modules.get(id), importsOf(facts)];
      return old && current.length > 0 && importsOf(old).some((imported) => !current.includes(imported));
    });
    const hasSeveral = request.modules.length + request.probes.length > 1;
    const isInDoubt = (hasSeveral && dropsImport.length > 0) || mentionsView(describeFailure(error));
    throw isInDoubt ? new NeedsBundle('the imports of a module changed') : error;
  }
}

/** Those that read it through a cell would not notice, and a build fails if one of them wants that export. */
function importersOfLostExports(modules: string[], before: ModuleGraph, after: ModuleGraph): string[] {
  const hasLost = (id: string) => {
    const now = after.modules.get(id)?.exports;
    return now && (before.modules.get(id)?.exports ?? []).some((name) => !now.includes(name));
  };
  const importers = modules.filter(hasLost).flatMap((id) => before.importersOf(id));
  return importers.filter((id) => before.canRunAgain(id));
}

/** Undefined when the saves have changed no module. `added` are new modules that must run. */
export async function makePatch(
  bundler: DevBundler,
  against: ModuleGraph,
  { direct, indirect }: Suspects,
  added: string[],
): Promise<BundledPatch | undefined> {
  const { root } = bundler.project.vite;

  // One saved file has most likely changed. Of many, as a linked addon's build writes, most have not.
  const isSure = direct.length === 1 && 'modules' in against.reachOf(direct);
  let edited = [...added, ...(isSure ? direct : [])];
  let probes = [...indirect, ...(isSure ? [] : direct)];
  while (edited.length + probes.length > 0) {
    const modules = reachOf(edited, against, root);
    const patch = await bundle(bundler, { modules, probes: probes.filter((id) => !modules.includes(id)), against });
    const hasChanged = (id: string) => {
      const { hash } = patch.graph.factsOf(id);
      return hash === undefined || hash !== against.modules.get(id)?.hash;
    };
    const found = [...probes.filter(hasChanged), ...importersOfLostExports(modules, against, patch.graph)];
    const more = found.filter((id) => !modules.includes(id));
    if (more.length === 0) return modules.some(hasChanged) ? { ...patch, edited, modules } : undefined;
    [edited, probes] = [[...new Set([...edited, ...more])], []];
  }
  return undefined;
}

/** A module of an app with the AMD loader runs when it is first needed. This finds a name that makes it run. */
function findLoaderName(id: string, graph: ModuleGraph): string | undefined {
  const reached = new Set([id]);
  for (const current of reached) {
    const [name] = graph.loaderNames.get(current) ?? [];
    if (name) return name;
    for (const importer of graph.findModules(({ imports }) => imports.includes(current))) reached.add(importer);
  }
  return undefined;
}

/** Brings the page's graph up to date, and gives the message that does the same for the page. */
export function applyPatch(graph: ModuleGraph, patch: BundledPatch, base: string): Patch {
  const isKept = (id: string) => (graph.modules.get(id)?.format ?? 'other') !== 'other';
  const changed = patch.modules.filter(isKept);
  const inPatch = patch.graph.inOrder();
  const loaded = inPatch.flatMap((id) => patch.graph.modules.get(id)!.imports).filter(isKept);
  const needed = graph.loaderNames.size > 0 ? [...new Set(loaded)] : [];
  const loaders = Object.fromEntries(needed.map((id) => [id, findLoaderName(id, graph)]));
  const names = Object.fromEntries(changed.map((id) => [id, graph.loaderNames.get(id)]));
  const sheets = graph.merge(patch.graph) ? graph.sheetsInOrder() : undefined;
  return { url: base + patch.entry, changed, modules: inPatch, sheets, loaders, names };
}
