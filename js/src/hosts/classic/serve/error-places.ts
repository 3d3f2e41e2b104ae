// Finds the user's file and line for a place in a script that a page of a classic app has run.
import { existsSync } from 'node:fs';
import { filesUnder } from '../../../folders.js';
import { slashed } from '../../../paths.js';
import { findFile } from '../../../project-modules.js';
import type { Frame, Place, Sources } from '../../../serve-common/render-errors.js';
import { type Origin, SourcePlaces } from '../../../serve-common/source-places.js';
import { linesOf } from '../../../serve-common/template-places.js';
import { findModuleAt, lineOfModule } from './bundle-diff.js';
import type { Pages } from './pages.js';

/** A folder of the user's, and what the names of its modules start with. */
export type ModuleFolder = [prefix: string, folder: string];

export interface ServedBuild {
  root: string;
  pages: Pages;
  folders: ModuleFolder[];
  /** A file of the latest build. */
  read(name: string): string | undefined;
}

function fileOfModule(id: string, folders: ModuleFolder[]): string | undefined {
  return folders
    .filter(([prefix]) => id.startsWith(`${prefix}/`))
    .map(([prefix, folder]) => findFile(folder, id.slice(prefix.length + 1), ['.gts', '.gjs', '.ts', '.js', '.hbs']))
    .find(Boolean);
}

/** What Babel compiled may have no map of its own. A line that it left as it was can still be found. */
function placeIn(file: string, { text = '', line, column }: Origin): Place {
  const wanted = text.split(/\r?\n/)[line - 1] ?? '';
  const lines = linesOf(file);
  if (lines[line - 1] === wanted) return { file, line, column };
  const plain = (code: string) => code.replace(/[\s;]/g, '').replaceAll('"', "'");
  const same = [...lines.keys()].filter((index) => plain(lines[index]!) === plain(wanted));
  return same.length === 1 ? { file, line: same[0]! + 1, column: lines[same[0]!]!.search(/\S|$/) + 1 } : { file };
}

export function sourcesOf({ root, pages, folders, read }: ServedBuild, firstBuild: string): Sources {
  const places = new SourcePlaces((script) => read(script.replace(/\.js$/, '.map')));
  const loaded = pages.loaded.get(firstBuild) ?? new Map<string, never>();

  /** Only the latest bundles have maps, and a module's lines are the same in them unless it has changed since. */
  function placeOf({ url, line, column }: Frame): Place | undefined {
    const name = [...loaded.keys()].find((one) => url.pathname.endsWith(`/${one}`));
    const script = pages.patches.get(url.pathname) ?? loaded.get(name ?? '')?.content;
    const module = script === undefined ? undefined : findModuleAt(script, line);
    const file = module && fileOfModule(module.id, folders);
    if (!file) return undefined;
    for (const [bundle, { content }] of pages.output!) {
      const start = bundle.endsWith('.js') ? lineOfModule(content, module.id) : undefined;
      const origin = start === undefined ? undefined : places.originOf(bundle, start + line - module.line, column);
      if (origin) return placeIn(slashed(file), origin);
    }
    return placeIn(slashed(file), { source: file, text: script, line, column });
  }

  const existing = () => folders.map(([, folder]) => folder).filter((folder) => existsSync(folder));
  const listFiles = () => existing().flatMap((folder) => filesUnder(folder).map(([, file]) => slashed(file)));
  return { root, placeOf, listFiles };
}
