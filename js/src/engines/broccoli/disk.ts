// Reads folders into trees, and writes trees out for the nodes that need a folder.
import { copyFileSync, mkdirSync, readdirSync, realpathSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { type Entry, File, Folder } from './tree.js';

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
}

/** A link that leads nowhere, or back to a folder that it is in, counts for nothing. */
function kindOfLink(link: string, folder: string): 'file' | 'folder' | undefined {
  try {
    if (!statSync(link).isDirectory()) return 'file';
    return join(realpathSync.native(folder), sep).startsWith(join(realpathSync.native(link), sep)) ? undefined : 'folder';
  } catch {
    return undefined;
  }
}

/** It is listed when somebody first looks inside. */
export class DiskFolder extends Folder {
  private listed: Map<string, Entry> | undefined;
  private readonly stamps = new Map<string, string>();

  /** @param isWatched Whether it will be asked what has changed. */
  constructor(
    private readonly location: string,
    private readonly isWatched: boolean,
  ) {
    super();
  }

  override get path(): string {
    return this.location;
  }

  override get children(): Map<string, Entry> {
    return (this.listed ??= this.list());
  }

  /** The folder as it is now: this one if nothing that was listed has changed, else one that shares the rest. */
  refreshed(): DiskFolder {
    if (!this.listed) return this;
    const next = new DiskFolder(this.location, this.isWatched);
    let isSame = next.children.size === this.listed.size;
    for (const [name, entry] of next.children) {
      const old = this.listed.get(name);
      if (entry instanceof DiskFolder && old instanceof DiskFolder) next.children.set(name, old.refreshed());
      else if (old instanceof File && this.stamps.get(name) === next.stamps.get(name)) next.children.set(name, old);
      isSame &&= next.children.get(name) === old;
    }
    return isSame ? this : next;
  }

  private list(): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    for (const entry of this.readEntries()) {
      const path = `${this.location}/${entry.name}`;
      const kind = entry.isSymbolicLink() ? kindOfLink(path, this.location) : entry.isDirectory() ? 'folder' : 'file';
      if (kind === 'folder') {
        entries.set(entry.name, new DiskFolder(path, this.isWatched));
      } else if (kind === 'file') {
        entries.set(entry.name, new File(path));
        if (this.isWatched) this.stamps.set(entry.name, stampOf(path));
      }
    }
    return entries;
  }

  private readEntries() {
    try {
      return readdirSync(this.location, { withFileTypes: true });
    } catch (error) {
      // A watched folder may be deleted at any time.
      if (this.isWatched && (error as NodeJS.ErrnoException).code === 'ENOENT') return [];
      throw error;
    }
  }
}

/** A tree without the files that match and are only in memory. Making and writing those is what takes the time. */
export function withoutMadeFiles(folder: Folder, pattern: RegExp): Folder {
  if (folder.path) return folder;
  const kept = new Map<string, Entry>();
  for (const [name, entry] of folder.children) {
    if (entry instanceof Folder) kept.set(name, withoutMadeFiles(entry, pattern));
    else if (entry.path || !pattern.test(name)) kept.set(name, entry);
  }
  return new Folder(kept);
}

function link(entry: Entry, path: string): void {
  if (entry instanceof Folder) symlinkSync(entry.path!, path, 'junction');
  else if (process.platform === 'win32') copyFileSync(entry.path!, path);
  else symlinkSync(entry.path!, path);
}

/** Makes `path`, which holds `old`, hold `entry`. What is on disk already is linked, as Broccoli does it. */
export function writeEntry(path: string, entry: Entry, old?: Entry): void {
  const isSameLink = entry.path !== undefined && entry.path === old?.path && process.platform !== 'win32';
  if (entry === old || isSameLink) return;
  const canUpdate = entry instanceof Folder && old instanceof Folder && !entry.path && !old.path;
  if (old && !canUpdate) rmSync(path, { recursive: true, force: true });
  if (entry.path) return link(entry, path);
  if (entry instanceof File) return writeFileSync(path, entry.text);

  const oldChildren = canUpdate ? old.children : new Map<string, Entry>();
  if (!canUpdate) mkdirSync(path);
  for (const name of oldChildren.keys()) {
    if (!entry.children.has(name)) rmSync(`${path}/${name}`, { recursive: true, force: true });
  }
  for (const [name, child] of entry.children) writeEntry(`${path}/${name}`, child, oldChildren.get(name));
}
