// A build is written beside the output folder and then swapped in, so a failed or killed one leaves the old one whole.
import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { ProjectError } from './messages.js';
import { callNative } from './native.js';

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !way.startsWith('..') && !isAbsolute(way);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** Gives the folder's real path, unless replacing it would lose the project's own files. */
export function checkOutputFolder(folder: string, root: string, codeFolders: string[], publicFolder: string): string {
  const target = existsSync(folder) ? realpathSync(folder) : folder;
  const others = ['tests', 'config', 'vendor', 'node_modules', '.git'].map((name) => join(root, name));
  const holdsSources = [root, ...codeFolders, publicFolder, ...others].some((source) => source && contains(target, source));
  if (holdsSources || codeFolders.some((code) => contains(code, target))) {
    throw new ProjectError(`The output folder ${target} holds the project's own files`, 'choose an empty folder, such as dist');
  }
  return target;
}

/** A new folder beside the target, after clearing away those of builds that were killed. */
export function stagingFolderFor(target: string): string {
  const prefix = `.${basename(target)}.bellows-`;
  mkdirSync(dirname(target), { recursive: true });
  for (const name of readdirSync(dirname(target)).filter((entry) => entry.startsWith(prefix))) {
    const pid = Number.parseInt(name.slice(prefix.length), 10);
    if (pid === process.pid || !isRunning(pid)) rmSync(join(dirname(target), name), { recursive: true, force: true });
  }
  const staging = join(dirname(target), `${prefix}${process.pid}`);
  mkdirSync(staging);
  return staging;
}

/** As under Vite, a folder outside the project is only emptied on request. */
export function replaceOutput(target: string, staging: string, root: string, empties?: boolean | null): void {
  callNative('replaceFolder', target, staging, String(!(empties ?? contains(root, target))));
}
