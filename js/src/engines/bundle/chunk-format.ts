// Makes Rolldown's CommonJS chunks plain scripts, which may load in any order and under FastBoot.
import { readFileSync } from 'node:fs';

export interface ChunkDescription {
  fileName: string;
  /** The chunks and sheets that must be there before it runs. */
  needs: string[];
  isEntry: boolean;
}

/** The start of the name of each module that stands for one of the AMD loader's. */
export const amdModuleName = 'bellows_amd_';

const wrappedAmdModule = new RegExp(String.raw`(?<![\w$.])(?:[\w$]+\.)?__toESM\(((?:[\w$]+\.)?require_${amdModuleName}\d+\(\))(?:, 1)?\)`, 'g');

/** How Rolldown writes `import()` of a chunk. */
const dynamicImport = /Promise\.resolve\(\)\.then\(\(\) => ((?:\/\* @__PURE__ \*\/ |[\w$.]+\()*)require\(("\.\/chunk\.[^"]+")\)/g;

/** Gives a function, without a line break, that takes the chunks' table, the URL of their folder and an entry's name. */
function readRuntime(): string {
  const source = readFileSync(new URL('../../runtime/chunk-loader.js', import.meta.url), 'utf8');
  return source.slice(source.indexOf('function ')).replace(/^\s*\/\/.*$/gm, '').replace(/\s*\n\s*/g, ' ');
}

/** The chunks that a chunk needs, each after those that it needs itself, and then the chunk. */
export function chunksFor<Chunk extends { imports: string[] }>(chunk: Chunk, all: Record<string, Chunk>, seen = new Set<Chunk>()): Chunk[] {
  if (seen.has(chunk)) return [];
  seen.add(chunk);
  return [...chunk.imports.flatMap((name) => (all[name] ? chunksFor(all[name], all, seen) : [])), chunk];
}

export const tableOf = (name: string): string => `globalThis[${JSON.stringify(name)}]`;

/**
 * No line moves, so the chunk's source map still fits.
 * @param retry The code of the loader's settings for a chunk that fails to load.
 */
export function asScript(code: string, chunk: ChunkDescription, table: string, publicPath: string, retry = 'undefined'): string {
  // An AMD module is read where it is used, as under webpack, since in a cycle its exports come later.
  const unwrapped = code.includes(amdModuleName) ? code.replace(wrappedAmdModule, '$1') : code;
  const body = unwrapped.replace(dynamicImport, '__loadChunk($2).then(() => $1require($2)');
  const chunks = `(${tableOf(table)} = ${tableOf(table)} || {})`;
  const name = JSON.stringify(`./${chunk.fileName}`);
  const needs = JSON.stringify(chunk.needs.map((file) => `./${file}`));
  const start = chunk.isEntry ? `\n(${readRuntime()})(${chunks}, ${JSON.stringify(publicPath)}, ${name}, ${retry});` : '';
  return `${chunks}[${name}] = [${needs}, function (require, exports, module, __loadChunk, __useSheet) { ${body}\n}];${start}\n`;
}
