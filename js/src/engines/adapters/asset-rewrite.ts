// broccoli-asset-rewrite searches a whole bundle several times for each asset. It still does the rewriting, but gets
// only the stretches of the text that name one.
import { posix } from 'node:path';
import type { Adapter } from './adapter.js';

interface AssetRewrite {
  assetMap: Record<string, string>;
  processString(text: string, path: string): string;
}

type Stretch = [start: number, end: number];

/** Where each name ends in a text. They are found by their extensions, of which there are few. */
function endsOf(names: string[], text: string): number[] {
  const byExtension = new Map<string, string[]>();
  for (const name of names) {
    const extension = posix.extname(name) || name;
    byExtension.set(extension, [...(byExtension.get(extension) ?? []), name]);
  }
  const ends: number[] = [];
  for (const [extension, candidates] of byExtension) {
    for (let at = text.indexOf(extension); at >= 0; at = text.indexOf(extension, at + 1)) {
      const end = at + extension.length;
      if (candidates.some((name) => text.endsWith(name, end))) ends.push(end);
    }
  }
  return ends.toSorted((a, b) => a - b);
}

/** A URL starts after a quote, a bracket or an equals sign, and has ended by the next quote or closing bracket. */
function stretchesAround(ends: number[], text: string, longestName: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (const nameEnd of ends) {
    let start = Math.max(0, nameEnd - longestName);
    while (start > 0 && !'"\'(='.includes(text[start]!)) start--;
    start = Math.max(0, start - 'sourceMappingURL'.length);
    let end = nameEnd;
    while (end < text.length && !'"\')'.includes(text[end++]!));
    const last = stretches.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else stretches.push([start, end]);
  }
  return stretches;
}

/** It opens no URL, and ends what the stretch before it may have opened. */
const separator = ')\0)';

export const assetRewriteAdapter: Adapter<AssetRewrite> = {
  package: 'broccoli-asset-rewrite',
  type: 'AssetRewrite',
  versions: ['1.1', '3'],
  adapt(rewriter) {
    const rewrite = rewriter.processString.bind(rewriter);
    rewriter.processString = (text, path) => {
      if (text.includes(separator)) return rewrite(text, path);
      const assets = Object.keys(rewriter.assetMap);
      const longest = assets.reduce((length, asset) => Math.max(length, asset.length), 0);
      const stretches = stretchesAround(endsOf([...new Set(assets.map((asset) => posix.basename(asset)))], text), text, longest);
      if (stretches.length === 0) return text;
      const rewritten = rewrite(stretches.map(([start, end]) => text.slice(start, end)).join(separator), path).split(separator);
      const before = (index: number) => text.slice(stretches[index - 1]?.[1] ?? 0, stretches[index]?.[0]);
      return rewritten.map((stretch, index) => before(index) + stretch).join('') + before(stretches.length);
    };
    return undefined;
  },
};
