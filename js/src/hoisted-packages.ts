// pnpm starts a tool through a script that puts its hoisted packages on NODE_PATH.
// Projects come to rely on that, for a package such as @babel/runtime that they never list.
import { lstatSync, readFileSync } from 'node:fs';
import Module from 'node:module';
import { delimiter, join } from 'node:path';

const officialTools = ['ember', 'vite', 'rollup'];

function hoistedFolderOf(launcher: string): string | undefined {
  // npm and Yarn link to the tool itself.
  if (!lstatSync(launcher, { throwIfNoEntry: false })?.isFile()) return undefined;
  const searchPath = /^\s*export NODE_PATH="([^"]*)"/m.exec(readFileSync(launcher, 'utf8'))?.[1];
  return searchPath?.split(':').find((folder) => folder.endsWith('/.pnpm/node_modules'));
}

/** Lets this process and its children find what the project's official tool would find. */
export function useHoistedPackages(root: string): void {
  const hoisted = officialTools.map((tool) => hoistedFolderOf(join(root, 'node_modules/.bin', tool))).find(Boolean);
  const folders = process.env['NODE_PATH']?.split(delimiter).filter(Boolean) ?? [];
  if (!hoisted || folders.includes(hoisted)) return;

  process.env['NODE_PATH'] = [hoisted, ...folders].join(delimiter);
  // Node reads the variable once, at its start.
  (Module as unknown as { _initPaths(): void })._initPaths();
}
