// Tells of each save under some paths.
import { type Stats, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { watch } from 'chokidar';
import { messageOf, notice } from '../../../messages.js';

export interface Save {
  path: string;
  /** The file is missing or empty, as it is halfway through a save in many editors. */
  mayBeUnfinished: boolean;
}

export interface WatchOptions {
  ignores(path: string): boolean;
  polls?: boolean;
}

export interface Watch {
  ready: Promise<void>;
  close(): Promise<void>;
}

const editorFile = /^(\.#.*|#.*#|.*~|\..*\.sw[a-px]|4913|\.DS_Store|.*___jb_(tmp|old)___)$/;

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function watchPaths(paths: string[], options: WatchOptions, onSave: (save: Save) => void): Watch {
  const ignored = (path: string) => editorFile.test(basename(path)) || options.ignores(resolve(path));
  const watcher = watch(paths, { ignored, ignoreInitial: true, atomic: false, usePolling: options.polls === true });
  const stamps = new Map<string, string>();

  // One save is reported several times.
  function check(path: string): void {
    const stats = statsOf(path);
    const stamp = stats?.isDirectory() ? 'folder' : `${stats?.ino} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
    if (ignored(path) || stamps.get(path) === stamp) return;
    stamps.set(path, stamp);
    onSave({ path, mayBeUnfinished: !stats?.size });
  }

  watcher.on('all', (_event, path) => check(resolve(path)));

  // Chokidar passes over a change that follows another closely, but not in its raw events.
  watcher.on('raw', (_event, name, details) => {
    const { watchedPath } = details as { watchedPath?: string };
    if (!watchedPath || !name) return;
    const folder = statsOf(watchedPath)?.isDirectory() ? watchedPath : dirname(watchedPath);
    const path = resolve(join(folder, name));
    if (stamps.has(path)) check(path);
  });
  watcher.on('error', (error) => notice(`Some saves may go unnoticed: ${messageOf(error)}`));

  const ready = new Promise<void>((done) => (paths.length > 0 ? watcher.once('ready', done) : done()));
  return { ready, close: () => watcher.close() };
}

/** Whether a path lies in what a project installs or builds. */
export function isGenerated(relativePath: string): boolean {
  return /(^|\/)(node_modules|\.git)(\/|$)|^(dist|tmp)(\/|$)/.test(relativePath);
}
