// Vite's watcher takes what it finds in its first scan as given, though the bundler may have read an older version by then.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { ViteDevServer } from 'vite';

/** Once the scan is over, reports the files that were saved since now. */
export function replayEarlyChanges(
  watcher: ViteDevServer['watcher'],
  isWanted: (path: string) => boolean,
  onFolderChange: (path: string) => void,
): void {
  const since = Date.now();
  const statIfNew = (path: string) => {
    try {
      const stats = statSync(path);
      return stats.ctimeMs >= since ? stats : undefined;
    } catch {
      return undefined;
    }
  };
  watcher.once('ready', () => {
    const watched = Object.entries(watcher.getWatched());
    for (const path of watched.flatMap(([folder, names]) => names.map((name) => join(folder, name)))) {
      const stats = statIfNew(path);
      if (!stats || !isWanted(path)) continue;

      // A file may have left the folder.
      if (stats.isDirectory()) {
        onFolderChange(path);
        continue;
      }
      watcher.emit('change', path);
      watcher.emit('all', stats.birthtimeMs >= since ? 'add' : 'change', path);
    }
  });
}
