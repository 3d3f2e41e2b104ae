// Tells of each save under some paths.
import { resolve } from 'node:path';
import { watch } from 'chokidar';
import { isEditorFile, type Save, SaveTracker, warnOfLostSaves } from '../../../serve-common/saves.js';

export interface WatchOptions {
  ignores(path: string): boolean;
  polls?: boolean;
}

export interface Watch {
  ready: Promise<void>;
  close(): Promise<void>;
}

export function watchPaths(paths: string[], options: WatchOptions, onSave: (save: Save) => void): Watch {
  const ignored = (path: string) => isEditorFile(path) || options.ignores(resolve(path));
  const watcher = watch(paths, { ignored, ignoreInitial: true, atomic: false, usePolling: options.polls === true });
  const tracker = new SaveTracker(ignored, onSave);
  tracker.follow(watcher);
  watcher.on('error', warnOfLostSaves);

  const ready = new Promise<void>((done) => (paths.length > 0 ? watcher.once('ready', done) : done()));
  return { ready, close: () => (tracker.close(), watcher.close()) };
}
