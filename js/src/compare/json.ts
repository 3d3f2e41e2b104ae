// JSON in a form that has one spelling, and no trace of how the chunks were cut.
import { chunkName, type Output } from './output.js';

const isChunk = (text: string) => text.includes(chunkName);
const isExtra = (text: string) => text.includes(`${chunkName}.extra`);

/** Keeps one of each sort from every run of chunks. */
export function collapseChunks<Item>(items: Item[], textOf: (item: Item) => string): Item[] {
  const result: Item[] = [];
  const run = new Map<string, Item>();
  const endRun = () => {
    for (const text of [...run.keys()].toSorted()) result.push(run.get(text)!);
    run.clear();
  };
  for (const item of items) {
    const text = textOf(item);
    if (!isChunk(text)) {
      endRun();
      result.push(item);
    } else if (!isExtra(text)) {
      run.set(text, item);
    }
  }
  endRun();
  return result;
}

function neutralEntries(object: object, output: Output): [string, unknown][] {
  const entries = new Map<string, unknown>();
  const { file } = object as { file?: unknown };
  const isViteManifestEntry = typeof file === 'string' && isChunk(output.neutralText(file));
  for (const [key, given] of Object.entries(object)) {
    if (isViteManifestEntry && key === 'imports') continue;

    // Vite's manifest lists a shared chunk under its name, after an underscore.
    if (key.startsWith('_') && isChunk(output.neutralText(key.slice(1)))) continue;

    // An asset map has a bundler's file under the name that it had before it was fingerprinted.
    const value = neutralValue(given, output);
    const isBundled = typeof value === 'string' && /\[(chunk|content \w+)\]/.test(value);
    const isFormerName = isBundled && /(^|\/)chunk\.|[0-9a-f]{16}/.test(key);
    const name = isFormerName ? value : output.neutralText(key);
    if (!isExtra(name)) entries.set(name, value);
  }
  return [...entries.keys()].toSorted().map((name) => [name, entries.get(name)]);
}

function neutralValue(value: unknown, output: Output): unknown {
  if (typeof value === 'string') return output.neutralText(value);
  if (value === null || typeof value !== 'object') return value;
  if (!Array.isArray(value)) return Object.fromEntries(neutralEntries(value, output));
  return collapseChunks(value.map((item) => neutralValue(item, output)), JSON.stringify);
}

function linesOf(value: unknown, path: string): string[] {
  const isEmpty = value === null || typeof value !== 'object' || Object.keys(value).length === 0;
  if (isEmpty) return [`${path}: ${JSON.stringify(value)}`];

  // With an index in the path, one more item would change every line after it.
  if (Array.isArray(value)) return value.map((item) => `${path}[]: ${JSON.stringify(item)}`);
  return Object.entries(value).flatMap(([key, inner]) => linesOf(inner, `${path}.${key}`));
}

/** One line for each value. Undefined if the text is not JSON. */
export function jsonLines(text: string, output: Output): string[] | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  return linesOf(neutralValue(value, output), '');
}
