import { copyFileSync, mkdirSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

/** A link that leads nowhere, or back to a folder that it is in, counts for nothing. */
function isWalkable(link: string, ancestors: string[]): boolean {
  try {
    const target = realpathSync(link);
    return !ancestors.some((folder) => join(folder, sep).startsWith(join(target, sep)));
  } catch {
    return false;
  }
}

/** Links are followed. A folder comes before what it holds, and its relative path ends in a slash. */
function entriesUnder(folder: string, prefix: string, above: string[]): [string, string][] {
  const ancestors = [...above, realpathSync(folder)];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, string][] => {
    const [name, path] = [prefix + entry.name, join(folder, entry.name)];
    if (entry.isSymbolicLink() && !isWalkable(path, ancestors)) return [];
    return (entry.isSymbolicLink() ? statSync(path) : entry).isDirectory() ? [[`${name}/`, path], ...entriesUnder(path, `${name}/`, ancestors)] : [[name, path]];
  });
}

/** Each file's relative path, and its own. */
export function filesUnder(folder: string): [string, string][] {
  return entriesUnder(folder, '', []).filter(([name]) => !name.endsWith('/'));
}

/** Copies into a folder that exists. */
export function copyFolder(from: string, to: string): void {
  for (const [name, path] of entriesUnder(from, '', [])) {
    if (name.endsWith('/')) {
      mkdirSync(join(to, name), { recursive: true });
    } else {
      // A copy keeps the mode, so an earlier one may be read-only.
      rmSync(join(to, name), { force: true });
      copyFileSync(path, join(to, name));
    }
  }
}
