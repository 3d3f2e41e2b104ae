// Tells of each save under some paths.
import { resolve } from 'node:path';
import { isEditorFile, type Save, SaveTracker, warnOfLostSaves } from '../../../serve-common/saves.js';

export interface WatchOptions {
  ignores(path: string): boolean;
  polls?: boolean;
}

export interface Watch {
  ready: Promise<void>;
  close(): Promise<void>;
}

/** Gives what stops it. */
async function poll(paths: string[], { ignores }: WatchOptions, tracker: SaveTracker): Promise<() => Promise<void>> {
  const { watch } = await import('chokidar');
  const ignored = (path: string) => isEditorFile(path) || ignores(resolve(path));
  const watcher = watch(paths, { ignored, ignoreInitial: true, atomic: false, usePolling: true });
  tracker.follow(watcher);
  watcher.on('error', warnOfLostSaves);
  await new Promise<void>((done) => watcher.once('ready', done));
  return () => watcher.close();
}

export function watchPaths(paths: string[], options: WatchOptions, onSave: (save: Save) => void): Watch {
  const tracker = new SaveTracker(options.ignores, onSave);
  const polling = options.polls && paths.length > 0 ? poll(paths, options, tracker) : undefined;
  if (!polling) paths.forEach((path) => tracker.watch(path));
  return {
    ready: Promise.resolve(polling).then(() => {}),
    async close() {
      tracker.close();
      await (await polling)?.();
    },
  };
}
