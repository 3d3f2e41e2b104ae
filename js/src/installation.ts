import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { hashContent } from './native.js';

export function cacheFolder(root: string): string {
  return join(root, 'node_modules/.cache/bellows');
}

/** Changes when packages are installed or patched, also at the root of a workspace. */
export function installationHashOf(root: string): string {
  const folders = [root];
  while (dirname(folders.at(-1)!) !== folders.at(-1)) folders.push(dirname(folders.at(-1)!));
  const names = ['package.json', 'package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'patches', 'node_modules/.package-lock.json'];
  const projects = folders.filter((folder) => existsSync(join(folder, 'package.json')));
  return hashContent('', projects.flatMap((folder) => names.map((name) => join(folder, name))));
}
