// Tells of each save, once. It can follow Chokidar, or watch by itself: Chokidar loses some saves, and for each one
// it looks at every file in the folder, which among 2,500 components takes longer than the rest of a swap.
import type { EventEmitter } from 'node:events';
import { type FSWatcher, lstatSync, readdirSync, realpathSync, type Stats, statSync, watch } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { messageOf, notice } from '../messages.js';

export interface Save {
  path: string;
  /** The file is missing or empty, as it is halfway through a save in many editors. */
  mayBeUnfinished: boolean;
  /** It may be new or gone, or it is a folder. */
  changesListing: boolean;
}

/** A watcher of any version of Chokidar. */
type Chokidar = Pick<EventEmitter, 'on'> & { getWatched(): Record<string, string[]> };

const editorFile = /^(\.#.*|#.*#|.*~|\..*\.sw[a-px]|4913|\.DS_Store|.*___jb_(tmp|old)___)$/;
const missing = 'missing';

export const isEditorFile = (path: string): boolean => editorFile.test(basename(path));

/** Whether a path lies in what a project installs or builds. */
export function isGenerated(relativePath: string): boolean {
  return /(^|\/)(node_modules|\.git)(\/|$)|^(dist|tmp)(\/|$)/.test(relativePath);
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The same for as long as a file is, or a folder is not replaced. */
export function stampOf(stats: Stats | undefined): string {
  if (!stats) return missing;
  if (stats.isDirectory()) return `${stats.ino} ${stats.birthtimeMs}`;
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

export function warnOfLostSaves(error: unknown): void {
  const isGone = ['ENOENT', 'ENOTDIR', 'ELOOP'].includes((error as NodeJS.ErrnoException).code ?? '');
  if (!isGone) notice(`Some saves may go unnoticed: ${messageOf(error)}`);
}

export class SaveTracker {
  private readonly stamps = new Map<string, string>();
  private readonly watchers = new Map<string, FSWatcher>();
  private isClosed = false;

  constructor(
    private readonly ignores: (path: string) => boolean,
    private readonly onSave: (save: Save) => void,
  ) {}

  /** Watches a file, or a folder and all in it. */
  watch(given: string): void {
    const path = resolve(given);

    // An editor may replace the file, which ends a watch of the file itself.
    this.open(`around ${path}`, dirname(path), (name) => name === basename(path) && this.check(path));
    this.learn(path);
  }

  /** Takes Chokidar's events, and makes up for those that it drops. */
  follow(watcher: Chokidar): void {
    watcher.on('all', (event: string, path: string) => this.check(resolve(path), event !== 'change'));
    watcher.on('raw', (_event: string, name: string | null, details?: { watchedPath?: string }) => {
      const watched = details?.watchedPath;
      if (!watched || !name) return;
      const path = resolve(statsOf(watched)?.isDirectory() ? watched : dirname(watched), name);

      // It passes over a change that follows another closely, and a folder that takes the place of another.
      if (this.stamps.has(path) || (statsOf(path)?.isDirectory() && path in watcher.getWatched())) this.check(path);
    });
  }

  close(): void {
    this.isClosed = true;
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private isIgnored(path: string): boolean {
    return this.isClosed || isEditorFile(path) || this.ignores(path);
  }

  private learn(path: string): void {
    if (this.isIgnored(path)) return;
    const stats = statsOf(path);
    this.stamps.set(path, stampOf(stats));
    if (stats?.isDirectory()) this.enter(path).forEach((entry) => this.learn(entry));
    else if (stats) this.followLink(path);
  }

  /** The folder of a link hears nothing of the file that it leads to. */
  private followLink(path: string): void {
    const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    if (isLink) this.open(path, path, () => this.check(path));
  }

  private check(path: string, mayBeNew = true): void {
    if (this.isIgnored(path)) return;
    const stats = statsOf(path);
    const [before, now] = [this.stamps.get(path), stampOf(stats)];
    if (before === now) return;
    this.stamps.set(path, now);
    const isNew = before === undefined ? mayBeNew : before === missing;
    this.onSave({ path, mayBeUnfinished: !stats?.size, changesListing: isNew || !stats?.isFile() });
    if (!stats || this.watchers.has(path)) this.leave(path);
    if (stats?.isDirectory()) this.enter(path).forEach((entry) => this.check(entry));
    else if (stats) this.followLink(path);
  }

  /** The watch starts before the folder is read, so that no file falls between the two. */
  private enter(folder: string): string[] {
    try {
      const leadsInACircle = folder.startsWith(realpathSync(folder) + sep);
      if (leadsInACircle) return [];
      this.open(folder, folder, (name) => this.checkEntry(folder, name));
      return readdirSync(folder).map((name) => join(folder, name));
    } catch (error) {
      warnOfLostSaves(error);
      return [];
    }
  }

  private checkEntry(folder: string, name: string): void {
    const path = join(folder, name);

    // An event of the folder itself comes under the folder's own name.
    if (name !== basename(folder) || this.stamps.has(path) || statsOf(path)) this.check(path);
  }

  /** A folder that is moved away or replaced says nothing of its files. */
  private leave(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
    for (const path of this.stamps.keys()) {
      if (path.startsWith(folder + sep)) this.check(path);
    }
  }

  private open(key: string, path: string, listener: (name: string) => unknown): void {
    this.watchers.get(key)?.close();
    try {
      this.watchers.set(key, watch(path, (_event, name) => name && listener(name)).on('error', warnOfLostSaves));
    } catch (error) {
      warnOfLostSaves(error);
    }
  }
}
