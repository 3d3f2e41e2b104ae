// The files of a build, and the names that they have with hashes aside.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { filesUnder } from '../folders.js';
import { readText } from '../text-files.js';
import { type Both, mapBoth, otherSide, sideNames } from './differences.js';
import type { Project } from './project.js';

const hexHash = /(?<=[-._])[0-9a-f]{16,64}(?=[-._]|$)/g;
const viteHash = /(?<=-)[\w-]{8}(?=(\.[a-z\d]+)+$)/;
const hashOnlyName = /^[0-9a-f]{16,64}(-[0-9a-f]{32})?\.\w+$/;

// ember-auto-import's and Embroider's names, or any name with a hash of webpack's length.
const webpackChunk = /^chunk\.|(^|[-.])[0-9a-f]{20}[-.]/;
const chunkEnding = /\.(m?js|css|map|LICENSE(-[0-9a-f]{32})?\.txt)$/;

// The part of a file's name that can be picked out of any text.
const nameInText = /[\w@.~+-]+/g;
const endOfName = (path: string) => /[\w@.~+-]*$/.exec(path)![0];

export const digestOf = (bytes: Buffer): string => createHash('sha256').update(bytes).digest('hex').slice(0, 12);

/** Stands for the name of any chunk. Its ending is that of a script or a sheet, or else `.extra`. */
export const chunkName = '[chunk]';

export class Output {
  readonly folder: string;
  readonly paths: Set<string>;
  readonly #neutralPaths = new Map<string, string>();
  readonly #neutralNames = new Map<string, string>();
  readonly #moved = new Map<string, string>();

  constructor(folder: string) {
    this.folder = folder;
    this.paths = new Set(filesUnder(folder).map(([path]) => path).toSorted());
  }

  read(path: string): Buffer {
    return readFileSync(join(this.folder, path));
  }

  text(path: string): string {
    return this.read(path).toString('utf8');
  }

  rename(path: string, name: string): void {
    this.#neutralPaths.set(path, posix.join(posix.dirname(path), name));

    // What comes before a space in a name is not part of the word that a text has for it.
    const end = endOfName(path);
    const start = posix.basename(path).slice(0, -end.length);
    this.#neutralNames.set(end, name.startsWith(start) ? name.slice(start.length) : name);
  }

  /** For a file whose bare name is too common to be picked out of a text. */
  move(path: string, neutralPath: string): void {
    this.#neutralPaths.set(path, neutralPath);
    this.#moved.set(path, neutralPath);
  }

  /** The path without what may vary between two right builds. */
  neutralPath(path: string): string {
    return this.#neutralPaths.get(path) ?? path;
  }

  isChunk(path: string): boolean {
    return posix.basename(this.neutralPath(path)).startsWith(chunkName);
  }

  /** Only the names of files that exist are replaced, so a reference with a stale hash still differs. */
  neutralText(text: string): string {
    for (const [path, neutralPath] of this.#moved) text = text.replaceAll(path, neutralPath);

    // An asset map still lists the source maps that a minifier has dropped.
    const unlisted = (word: string) => (word.endsWith('.map') ? word.replaceAll(hexHash, '[hash]') : word);
    return text.replaceAll(nameInText, (word) => this.#neutralNames.get(word) ?? unlisted(word));
  }

  /** The file that a URL names. Whatever comes before its path, such as a root URL or a CDN, is passed over. */
  fileAt(url: string, page = 'index.html'): string | undefined {
    const path = decodePath(url.replace(/[?#].*/s, ''));
    const relative = posix.join(posix.dirname(page), path);
    if (!path.startsWith('/') && this.paths.has(relative)) return relative;

    const parts = path.split('/');
    const found = parts.map((_part, index) => parts.slice(index).join('/')).find((end) => this.paths.has(end));

    // Another site's /app.js is not ours, though the build has one too.
    const isElsewhere = /^(\w+:)?\/\//.test(url);
    return found && isElsewhere && !found.includes('/') && !this.#neutralPaths.has(found) ? undefined : found;
  }
}

export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function hasViteHash(path: string, other: Output, project: Project): boolean {
  const hash = viteHash.exec(posix.basename(path))?.[0];
  if (!hash || project.kind === 'classic') return false;

  // One hash in a thousand reads like a word. A word would be the same on both sides.
  const readsLikeWord = /^[a-z-]+$/.test(hash);
  return !readsLikeWord || (project.kind === 'vite' && /^assets\/[^/]+$/.test(path) && !other.paths.has(path));
}

function neutralName(path: string, other: Output, project: Project): string {
  const name = posix.basename(path);
  if (existsSync(join(project.root, 'public', path))) return name;

  const withoutHex = name.replaceAll(hexHash, '[hash]');
  const isFromVite = withoutHex === name && hasViteHash(path, other, project);
  const ending = chunkEnding.exec(name)?.[1];
  if (ending && (isFromVite || webpackChunk.test(name))) {
    return `${chunkName}.${/^(m?js|css)$/.test(ending) ? ending : 'extra'}`;
  }
  return isFromVite ? name.replace(viteHash, '[hash]') : withoutHex;
}

/** An asset whose name is only a hash is known by its content, whatever the other side calls it. */
function nameByContent(outputs: Both<Output>): void {
  const isHashOnly = (output: Output, path: string) => hashOnlyName.test(posix.basename(path)) && !output.isChunk(path);
  const unnamed = mapBoth(outputs, (output) => [...output.paths].filter((path) => isHashOnly(output, path)));
  const digests = new Set(sideNames.flatMap((side) => unnamed[side].map((path) => digestOf(outputs[side].read(path)))));
  if (digests.size === 0) return;

  const neutralPaths = mapBoth(outputs, (output) => new Set([...output.paths].map((path) => output.neutralPath(path))));
  for (const side of sideNames) {
    const output = outputs[side];
    for (const path of output.paths) {
      const neutral = output.neutralPath(path);
      const isUnpaired = neutral.includes('[hash]') && !neutralPaths[otherSide(side)].has(neutral);
      if (!isUnpaired && !isHashOnly(output, path)) continue;

      const digest = digestOf(output.read(path));
      if (digests.has(digest)) output.rename(path, `[content ${digest}]${posix.extname(path)}`);
    }
  }
}

/** For an app with a scoped name, Embroider also publishes the source of its entry, which no page links. */
function dropStrayEntry(output: Output, { root }: Project): void {
  const { name } = JSON.parse(readText(join(root, 'package.json'))) as { name?: string };
  if (name?.startsWith('@')) output.paths.delete(`assets/${name}.js`);
}

/** Before 1.8, @embroider/vite gives its own scripts and sheets no hash, and also writes those that no page links. */
function takeVirtualFilesForChunks(output: Output): void {
  const paths = [...output.paths];
  const pages = paths.filter((path) => path.endsWith('.html')).map((path) => output.text(path));
  for (const path of paths.filter((candidate) => /^@embroider\/virtual\/[\w-]+\.(js|css)$/.test(candidate))) {
    if (pages.some((page) => page.includes(path))) output.move(path, `assets/${chunkName}${posix.extname(path)}`);
    else output.paths.delete(path);
  }
}

export function readOutputs(folders: Both<string>, project: Project): Both<Output> {
  const outputs = mapBoth(folders, (folder) => new Output(folder));
  if (project.kind === 'webpack') dropStrayEntry(outputs.official, project);
  for (const side of sideNames) {
    if (project.kind === 'vite') takeVirtualFilesForChunks(outputs[side]);
    for (const path of outputs[side].paths) {
      const name = neutralName(path, outputs[otherSide(side)], project);
      if (name !== posix.basename(path)) outputs[side].rename(path, name);
    }
  }
  nameByContent(outputs);
  return outputs;
}
