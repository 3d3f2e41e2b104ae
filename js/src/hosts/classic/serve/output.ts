// Remembers what a build's folder held, to tell what the next build changed.
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { DiskFolder } from '../../../engines/broccoli/disk.js';
import { filesOf } from '../../../engines/broccoli/tree.js';

interface OutputFile {
  stamp: string;
  /** The text of a script or a page, and a hash of anything else. */
  content: string;
}

export type Output = Map<string, OutputFile>;

function contentOf(path: string): string {
  const bytes = readFileSync(path);
  return /\.(js|html)$/.test(path) ? bytes.toString() : createHash('sha1').update(bytes).digest('hex');
}

/** Source maps are left out, as no page runs them. */
export function readOutput(directory: string, before: Output | undefined): Output {
  const output: Output = new Map();
  for (const [name, { path }] of filesOf(new DiskFolder(directory, false))) {
    const stats = name.endsWith('.map') ? undefined : statSync(path!, { throwIfNoEntry: false });
    if (!stats) continue;
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    const known = before?.get(name);
    output.set(name, known?.stamp === stamp ? known : { stamp, content: contentOf(path!) });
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
