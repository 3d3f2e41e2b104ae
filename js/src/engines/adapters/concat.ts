// broccoli-concat joins files into the bundles. On disk, it needs every compiled module written out first.
import { readFileSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { compileGlob, type Glob } from '../broccoli/globs.js';
import { File, filesOf, findFile, type Folder, folderOf, MadeFiles, partsOf } from '../broccoli/tree.js';
import { gatherScopedStyles } from '../compile/scoped-styles.js';
import type { BundlePart } from '../session.js';
import { joinMaps, MapSection, splitMap } from '../source-maps.js';
import type { Adapter } from './adapter.js';

interface Concat {
  Strategy: { isPatchBased?: boolean };
  sourceMapConfig: { mapCommentType?: string; sourceRoot?: string };
  allInputFiles: string[];
  outputFile: string;
  allowNone?: boolean;
  header?: string;
  headerFiles?: string[];
  footerFiles?: string[];
  footer?: string;
  separator: string;
}

type Member = [path: string, file: File];

const knownMapOptions = new Set(['extensions', 'mapCommentType', 'sourceRoot']);

/** The files in their order. Undefined when one is missing, or none is found; the node itself then decides. */
function membersOf(concat: Concat, globs: Glob[], input: Folder): Member[] | undefined {
  const [first, last] = [concat.headerFiles ?? [], concat.footerFiles ?? []];
  const listed = new Set([...first, ...last]);
  const takesAll = concat.allInputFiles.length === 0;
  const found = filesOf(input, (folder) => takesAll || globs.some((glob) => glob.mayBeIn(folder)));
  const matches = (path: string) => !listed.has(path) && (takesAll || globs.some((glob) => glob.matches(path)));
  const paths = [...first, ...[...found.keys()].filter(matches).toSorted(), ...last];
  const members = paths.map((path) => [path, found.get(path) ?? findFile(input, path)] as const);
  const isWhole = members.every((member): member is Member => member[1] !== undefined);
  const mayBeEmpty = concat.allowNone && !concat.header && !concat.footer;
  return isWhole && (members.length > 0 || mayBeEmpty) ? members : undefined;
}

function between<Piece>(concat: Concat, pieces: Piece[]): (Piece | string)[] {
  const all = [...(concat.header ? [concat.header] : []), ...pieces, ...(concat.footer ? [`${concat.footer}\n`] : [])];
  return all.flatMap((piece, index) => (index === 0 ? [piece] : [concat.separator, piece]));
}

function sectionOf([path, file]: Member, input: Folder): MapSection {
  const beside = (name: string) => findFile(input, posix.join(name.startsWith('/') ? '' : posix.dirname(path), name));
  const { code, map } = splitMap(file.text, (url) => beside(url)?.text);
  if (map && !map.sourcesContent) map.sourcesContent = map.sources.map((source) => beside(source)?.text ?? readSource(file, source));
  return new MapSection(path, code, map);
}

function readSource(script: File, source: string): string | null {
  try {
    return readFileSync(resolve(dirname(script.path ?? ''), source), 'utf8');
  } catch {
    return null;
  }
}

function withMap(concat: Concat, output: string, sections: MapSection[]): [string, File][] {
  const { mapCommentType = 'line', sourceRoot } = concat.sourceMapConfig;
  const mapPath = `${output.replace(/\.js$/, '')}.map`;
  const link = `# sourceMappingURL=${posix.basename(mapPath)}`;
  const pieces = between<MapSection | string>(concat, sections.map((section) => (section.code === '' ? '' : section)));
  const code = pieces.map((piece) => (typeof piece === 'string' ? piece : piece.code)).join('');
  return [
    [output, File.of(code + (mapCommentType === 'line' ? `//${link}\n` : `/*${link} */\n`))],
    [mapPath, new File(() => JSON.stringify({ ...joinMaps(posix.basename(output), pieces), sourceRoot }))],
  ];
}

function describePart([path, file]: Member): BundlePart {
  const name = path.replace(/^addon-tree-output\/(modules\/)?/, '').replace(/^.*node_modules\//, '');
  return { name, package: /^(vendor\/)?(@[^/]+\/)?[^/]+/.exec(name)![0], size: file.text.length };
}

export const concatAdapter: Adapter<Concat> = {
  package: 'broccoli-concat',
  type: 'Concat',
  versions: ['3.7', '5'],
  adapt(concat, { node, session }) {
    const makesMap = !concat.Strategy.isPatchBased;
    const listed = new Set([...(concat.headerFiles ?? []), ...(concat.footerFiles ?? [])]);
    const globs = concat.allInputFiles.filter((pattern) => !listed.has(pattern)).map(compileGlob);
    const knowsMap = Object.keys(concat.sourceMapConfig).every((key) => knownMapOptions.has(key)) && concat.separator.includes('\n');
    if (process.env.CONCAT_STATS || (makesMap && !knowsMap) || !globs.every((glob) => glob !== undefined)) return undefined;

    const output = partsOf(concat.outputFile).join('/');
    const sections = new MadeFiles<MapSection>();
    const bundles = new MadeFiles<Folder>();
    const takesStyles = output === session.project.vendorStylesheet;
    node.isVolatile = takesStyles;
    return async ([input]) => {
      const { sheets, assets } = takesStyles ? await gatherScopedStyles(session) : { sheets: [], assets: [] };
      const members = membersOf(concat, globs, input!)?.concat(sheets);
      if (!members) return undefined;
      session.bundles.set(output, () => members.map(describePart));
      return bundles.get(output, [...members, ...assets].flat(), () => {
        const section = (member: Member) => sections.get(member[0], [member[1]], () => sectionOf(member, input!));
        const text = () => between(concat, members.map(([, file]) => file.text)).join('');
        const files = makesMap ? withMap(concat, output, members.map(section)) : [[output, File.of(text())] as const];
        return folderOf([...files, ...assets]);
      });
    };
  },
};

/** It only passes its input on, unless sizes are asked for. */
export const concatStatsAdapter: Adapter<object> = {
  package: 'broccoli-concat',
  type: 'StatsOutput',
  versions: concatAdapter.versions,
  adapt: () => (process.env.CONCAT_STATS ? undefined : ([input]) => input),
};
