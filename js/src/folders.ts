import { copyFileSync, mkdirSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';

/** A link that leads nowhere, or back to a folder that it is in, counts for nothing. */
function isWalkable(link: string, ancestors: string[]): boolean {
  try {
    const target = realpathSync(link);
    return !ancestors.some((folder) => join(folder, sep).startsWith(join(target, sep)));
  } catch {
    return false;
  }
}

/** Each file's relative path, and its own. Links are followed. */
export function filesUnder(folder: string, prefix = '', above: string[] = []): [string, string][] {
  const ancestors = [...above, realpathSync(folder)];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, string][] => {
    const path = join(folder, entry.name);
    if (entry.isSymbolicLink() && !isWalkable(path, ancestors)) return [];
    return (entry.isSymbolicLink() ? statSync(path) : entry).isDirectory() ? filesUnder(path, `${prefix}${entry.name}/`, ancestors) : [[prefix + entry.name, path]];
  });
}

export function copyFolder(from: string, to: string): void {
  for (const [path, file] of filesUnder(from)) {
    mkdirSync(dirname(join(to, path)), { recursive: true });
    // A copy keeps the mode, so an earlier one may be read-only.
    rmSync(join(to, path), { force: true });
    copyFileSync(file, join(to, path));
  }
}
