// Compares two builds as they lie on disk.
import { isUtf8 } from 'node:buffer';
import { readRules, type Rule } from './css-rules.js';
import { compareChunkSheets, compareSheets } from './css.js';
import {
  type Both,
  changedLines,
  type Difference,
  groupBy,
  mapBoth,
  onlyOn,
  sideNames,
} from './differences.js';
import { jsonLines } from './json.js';
import { compareScripts } from './modules.js';
import { digestOf, type Output } from './output.js';
import { type Page, readPage, readSite } from './pages.js';
import { compareTrees } from './tree.js';

interface Reader {
  output: Output;
  pages: Map<string, Page>;
  rulesOf(path: string): Rule[];
}

function readerOf(output: Output): Reader {
  const { rootUrl, bases } = readSite(output);
  const base = bases.find((url) => /^\/(?!\/)/.test(url)) ?? rootUrl;
  const paths = [...output.paths].filter((path) => /\.html?$/.test(path));
  return {
    output,
    pages: new Map(paths.map((path) => [path, readPage(path, output, base)])),
    rulesOf: (path) => readRules(output.text(path), path, output, base),
  };
}

function compareContent(where: string, readers: Both<Reader>, paths: Both<string>): Difference[] {
  const bytes = mapBoth(readers, ({ output }, side) => output.read(paths[side]));
  if (!sideNames.every((side) => isUtf8(bytes[side]) && !bytes[side].includes(0))) {
    if (bytes.official.equals(bytes.bellows)) return [];
    const values = mapBoth(bytes, (content) => `${content.length} bytes, SHA-256 ${digestOf(content)}…`);
    return [{ kind: 'file', where, what: 'content', ...values }];
  }

  const lines = mapBoth(readers, ({ output }, side) => {
    const text = bytes[side].toString();
    return jsonLines(text, output) ?? output.neutralText(text).split('\n');
  });
  return changedLines(lines).map((values) => ({ kind: 'file', where, what: 'content', ...values }));
}

function comparePair(where: string, readers: Both<Reader>, paths: Both<string>): Difference[] {
  if (where.endsWith('.map')) return [];
  if (where.endsWith('.css')) return compareSheets(where, mapBoth(paths, (path, side) => readers[side].rulesOf(path)));
  if (/\.[cm]?js$/.test(where)) {
    const codes = mapBoth(paths, (path, side) => readers[side].output.text(path));
    return codes.official === codes.bellows ? [] : compareScripts(where, codes);
  }
  if (readers.official.pages.has(paths.official)) {
    const changes = compareTrees(mapBoth(paths, (path, side) => readers[side].pages.get(path)!.tree));
    return changes.map(({ what, official, bellows }) => ({ kind: 'page', where, what, official, bellows }));
  }
  return compareContent(where, readers, paths);
}

/** Files from different folders of the source can have one name but for their hashes. Equal ones pair up first. */
function compareNamesakes(where: string, readers: Both<Reader>, paths: Both<string[]>): Difference[] {
  const left = mapBoth(paths, (list) => [...list]);
  if (paths.official.length > 1 || paths.bellows.length > 1) {
    left.official = paths.official.filter((official) => {
      const twin = left.bellows.findIndex((bellows) => comparePair(where, readers, { official, bellows }).length === 0);
      if (twin >= 0) left.bellows.splice(twin, 1);
      return twin < 0;
    });
  }

  const count = Math.max(left.official.length, left.bellows.length);
  return Array.from({ length: count }, (_unused, index): Difference[] => {
    const official = left.official[index];
    const bellows = left.bellows[index];
    if (official && bellows) return comparePair(where, readers, { official, bellows });
    const what = official ? 'missing file' : 'extra file';
    return [{ kind: 'file', where, what, official: official ?? null, bellows: bellows ?? null }];
  }).flat();
}

/** A list of rules for the chunks of each page, and one for each chunk that is loaded later. */
function chunkRules({ output, pages, rulesOf }: Reader): Rule[][] {
  const linked = new Map([...pages.values()].map(({ chunkSheets }) => [chunkSheets.join(), chunkSheets]));
  const eager = new Set([...linked.values()].flat());
  const lazy = [...output.paths].filter((path) => path.endsWith('.css') && output.isChunk(path) && !eager.has(path));
  return [...[...linked.values()].map((paths) => paths.flatMap(rulesOf)), ...lazy.map(rulesOf)];
}

function wrongIntegrities(readers: Both<Reader>): Difference[] {
  return sideNames.flatMap((side) =>
    [...readers[side].pages].flatMap(([where, { wrongIntegrity }]) =>
      wrongIntegrity.map((file): Difference => {
        return { kind: 'page', where, what: `the integrity of ${file}`, ...onlyOn(side, 'does not match the file') };
      }),
    ),
  );
}

export function compareFiles(outputs: Both<Output>): Difference[] {
  const readers = mapBoth(outputs, readerOf);
  const named = mapBoth(outputs, (output) => {
    const paths = [...output.paths].filter((path) => !output.isChunk(path));
    return groupBy(paths, (path) => output.neutralPath(path));
  });
  const names = new Set(sideNames.flatMap((side) => [...named[side].keys()]));
  return [
    ...[...names].toSorted().flatMap((name) => {
      // A bundler may write the same asset once or twice.
      const most = name.includes('[content ') ? 1 : undefined;
      return compareNamesakes(name, readers, mapBoth(named, (groups) => groups.get(name)?.slice(0, most) ?? []));
    }),
    ...wrongIntegrities(readers),
    ...compareChunkSheets(mapBoth(readers, chunkRules)),
  ];
}
