// Which modules of the page some saves may have changed.
import { existsSync } from 'node:fs';
import { relativePath, slashed } from '../paths.js';
import type { Save } from '../serve-common/saves.js';
import { covers, fileOf, type ModuleFacts, type ModuleGraph } from './module-graph.js';

export interface Suspects {
  /** Their own files were saved. */
  direct: string[];
  /** They are made from other files too. */
  indirect: string[];
}

/** The message goes after "because". */
export class NeedsBundle extends Error {}

export function nameOf(id: string, root: string): string {
  return /^(\/|\w:)/.test(id) ? relativePath(root, fileOf(id)) : id.replace('\0', '');
}

/** Files with the same key may stand for each other or belong together, in an app's tree or an addon's part of that. */
function keyOf(file: string): string {
  const stem = file.replace(/(\/(index|component|template))?\.\w+$/, '');
  return stem.replace(/^.*\/(app|_app_)\/(pods\/)?(templates\/)?(?=(components|helpers|modifiers)\/)/, '');
}

function checkListing(graph: ModuleGraph, saves: Save[], root: string): void {
  const paths = new Set(saves.filter((save) => save.changesListing).map(({ path }) => slashed(path)));
  const own = graph.ownFiles();
  const removed = own.find((file) => covers(paths, file) && !existsSync(file) && !file.endsWith('.html'));
  if (removed) throw new NeedsBundle(`${nameOf(removed, root)} was removed`);

  const used = new Set([...own, ...[...graph.modules.keys()].map(fileOf)]);
  const keys = new Set([...used].map(keyOf));
  const isModule = (path: string) => /\.([cm]?[jt]sx?|g[jt]s|hbs|json|s?css|sass|less)$/.test(path);
  const unused = [...paths].filter((path) => !used.has(path) && isModule(path) && existsSync(path));
  const added = unused.find((path) => keys.has(keyOf(path)));
  if (added) throw new NeedsBundle(`${nameOf(added, root)} was added beside a module in use`);
}

export function findSuspects(graph: ModuleGraph, saves: Save[], root: string): Suspects {
  const files = saves.map(({ path }) => slashed(path));
  const changesListing = saves.some((save) => save.changesListing);
  if (changesListing) checkListing(graph, saves, root);

  const direct = graph.modulesOfFiles(new Set(files));
  const compiled = new Set(direct.flatMap((id) => [fileOf(id), ...graph.modules.get(id)!.companions]));
  const others = files.filter((file) => !compiled.has(file));
  const pageFile = files.find((file) => [`${root}/index.html`, `${root}/app/index.html`].includes(file));
  const isReadForModule = (file: string) => graph.findModules(({ watched }) => watched.has(file)).length > 0;
  const readForPage = pageFile ?? others.find((file) => covers(graph.watched, file) && !isReadForModule(file));
  if (readForPage) throw new NeedsBundle(`${nameOf(readForPage, root)} changed`);

  // A plugin that listens for changes itself need not say what it reads.
  const mayHaveChanged = ({ watched, maker, listsFiles }: ModuleFacts) =>
    files.some((file) => covers(watched, file)) ||
    maker?.listensForChanges ||
    (changesListing && (listsFiles || watched.size > 0));
  return { direct, indirect: graph.findModules((facts, id) => mayHaveChanged(facts) && !direct.includes(id)) };
}
