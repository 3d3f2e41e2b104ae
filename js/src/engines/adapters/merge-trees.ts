// broccoli-merge-trees lays folders over each other.
import { type Entry, File, Folder } from '../broccoli/tree.js';
import type { Adapter } from './adapter.js';

/** Undefined when two entries clash. The node itself then says which. */
function merge(folders: Folder[], overwrites: boolean): Folder | undefined {
  if (folders.length === 1) return folders[0];
  const groups = new Map<string, Entry[]>();
  const spellings = new Map<string, string>();
  for (const [name, entry] of folders.flatMap((folder) => [...folder.children])) {
    if ((spellings.get(name.toLowerCase()) ?? name) !== name) return undefined;
    spellings.set(name.toLowerCase(), name);
    groups.set(name, [...(groups.get(name) ?? []), entry]);
  }

  const merged = new Map<string, Entry>();
  for (const [name, entries] of groups) {
    const areFiles = entries.every((entry) => entry instanceof File) && (overwrites || entries.length === 1);
    const areFolders = entries.every((entry) => entry instanceof Folder);
    const entry = areFiles ? entries.at(-1) : areFolders ? merge(entries, overwrites) : undefined;
    if (!entry) return undefined;
    merged.set(name, entry);
  }
  return new Folder(merged);
}

export const mergeTreesAdapter: Adapter<{ options: { overwrite?: boolean } }> = {
  package: 'broccoli-merge-trees',
  type: 'BroccoliMergeTrees',
  versions: ['1.2', '5'],
  adapt: ({ options }) => (inputs) => merge(inputs, Boolean(options.overwrite)),
};
