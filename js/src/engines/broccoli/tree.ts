// The output of a Broccoli node, in memory. A tree never changes, so an entry that is the same object is unchanged.
import { readFileSync } from 'node:fs';

/** What a module is made of, for a compiler that can read the sources and needs no text between. */
export interface ModuleParts {
  script?: File;
  /** The script has `<template>` tags. */
  hasTags?: boolean;
  template?: File;
  templateName?: string;
  /** The template stands alone, and is a component. */
  isComponent?: boolean;
}

export class File {
  private content: string | undefined;

  /** @param source The path of a file on disk, or what makes the text when it is first needed. */
  constructor(
    private readonly source: string | (() => string),
    readonly parts?: ModuleParts,
  ) {}

  static of(text: string): File {
    return new File(() => text);
  }

  /** Undefined for a file that is only in memory. */
  get path(): string | undefined {
    return typeof this.source === 'string' ? this.source : undefined;
  }

  get text(): string {
    return (this.content ??= typeof this.source === 'string' ? readFileSync(this.source, 'utf8') : this.source());
  }
}

export type Entry = File | Folder;

export class Folder {
  constructor(private readonly entries = new Map<string, Entry>()) {}

  /** Set when a folder on disk has just these entries. */
  get path(): string | undefined {
    return undefined;
  }

  get children(): Map<string, Entry> {
    return this.entries;
  }
}

export const partsOf = (path: string): string[] => path.split('/').filter((part) => part !== '' && part !== '.');

export function find(root: Folder, path: string): Entry | undefined {
  let entry: Entry | undefined = root;
  for (const name of partsOf(path)) entry = entry instanceof Folder ? entry.children.get(name) : undefined;
  return entry;
}

export function findFile(root: Folder, path: string): File | undefined {
  const entry = find(root, path);
  return entry instanceof File ? entry : undefined;
}

/** Each file by its relative path, in no set order. */
export function filesOf(root: Folder, enters: (path: string) => boolean = () => true): Map<string, File> {
  const files = new Map<string, File>();
  const visit = (folder: Folder, prefix: string) => {
    for (const [name, entry] of folder.children) {
      if (entry instanceof File) files.set(prefix + name, entry);
      else if (enters(prefix + name)) visit(entry, `${prefix}${name}/`);
    }
  };
  visit(root, '');
  return files;
}

/** Of two entries with one path, the later wins. */
export function folderOf(entries: Iterable<readonly [string, Entry]>): Folder {
  const root = new Folder();
  const folders = new Map([['', root]]);
  const folderAt = (path: string): Folder => {
    if (!folders.has(path)) folders.set(path, place(path, new Folder()));
    return folders.get(path)!;
  };
  const place = <Placed extends Entry>(path: string, entry: Placed): Placed => {
    const slash = path.lastIndexOf('/');
    folderAt(path.slice(0, Math.max(slash, 0))).children.set(path.slice(slash + 1), entry);
    return entry;
  };
  for (const [path, entry] of entries) place(path, entry);
  return root;
}

/** Remembers what was made of each path's files, for as long as those stay the same. */
export class MadeFiles<Made = File> {
  private readonly known = new Map<string, { sources: unknown[]; made: Made }>();

  find(path: string, sources: unknown[]): Made | undefined {
    const known = this.known.get(path);
    const isCurrent = known?.sources.length === sources.length && known.sources.every((one, at) => one === sources[at]);
    return isCurrent ? known.made : undefined;
  }

  set(path: string, sources: unknown[], made: Made): Made {
    this.known.set(path, { sources, made });
    return made;
  }

  get(path: string, sources: unknown[], make: () => Made): Made {
    return this.find(path, sources) ?? this.set(path, sources, make());
  }
}
