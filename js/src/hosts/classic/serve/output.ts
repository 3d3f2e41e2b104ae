// Remembers what a build's folder held, to tell what the next build changed.
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { type File, filesOf, type Folder } from '../../../engines/broccoli/tree.js';

interface OutputFile {
  /** The same for as long as the file is. */
  stamp: File | string;
  /** The text of a script or a page, and a hash of anything else. */
  content: string;
}

export type Output = Map<string, OutputFile>;

function stampOf(file: File): File | string | undefined {
  if (!file.path) return file;
  const stats = statSync(file.path, { throwIfNoEntry: false });
  return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

function contentOf(name: string, file: File): string {
  const content = file.path ? readFileSync(file.path) : file.text;
  return /\.(js|html)$/.test(name) ? content.toString() : createHash('sha1').update(content).digest('hex');
}

/** Source maps are left out, as no page runs them. */
export function readOutput(folder: Folder, before: Output | undefined): Output {
  const output: Output = new Map();
  for (const [name, file] of filesOf(folder)) {
    const stamp = name.endsWith('.map') ? undefined : stampOf(file);
    if (!stamp) continue;
    const known = before?.get(name);
    output.set(name, known?.stamp === stamp ? known : { stamp, content: contentOf(name, file) });
  }
  return output;
}

export function changedFiles(before: Output, after: Output): string[] {
  const names = new Set([...before.keys(), ...after.keys()]);
  return [...names].filter((name) => before.get(name)?.content !== after.get(name)?.content);
}

/** The scripts and stylesheets of the output that a page names. */
export function assetsOf(output: Output, page: string): string[] {
  const html = output.get(page)?.content ?? '';
  return [...output.keys()].filter((name) => /\.(js|css)$/.test(name) && html.includes(name));
}
