// broccoli-terser-sourcemap is the script minifier of ember-cli-terser.
import { posix } from 'node:path';
import { notice } from '../../messages.js';
import { File, filesOf, findFile, type Folder, folderOf } from '../broccoli/tree.js';
import { findUnknownOption, minifyScript, translateTerserOptions } from '../minify.js';
import { splitMap } from '../source-maps.js';
import type { Adapter } from './adapter.js';

export interface TerserWriter {
  excludes: { match(path: string): boolean };
  options: {
    terser: Record<string, unknown>;
    sourceMapDir?: string;
    publicUrl?: string;
    hiddenSourceMap?: boolean;
  };
}

const knownOptions = ['enabled', 'exclude', 'terser', 'sourceMapDir', 'publicUrl', 'hiddenSourceMap', 'concurrency', 'name', 'annotation', 'uglify'];

async function minifyFile({ options }: TerserWriter, target: string[], input: Folder, path: string): Promise<[string, File][]> {
  const { text } = findFile(input, path)!;
  const minifyOptions = translateTerserOptions(options.terser, target);
  if (!options.terser.sourceMap) return [[path, File.of((await minifyScript(path, text, minifyOptions)).code)]];

  const source = splitMap(text, (url) => findFile(input, posix.join(posix.dirname(path), url))?.text);
  const { code, map } = await minifyScript(path, source.code, { ...minifyOptions, sourcemap: true }, source.map);
  const name = `${posix.basename(path).replace(/\.js$/, '')}.map`;
  const mapPath = posix.join(options.sourceMapDir ?? posix.dirname(path), name);
  const url = [options.publicUrl, options.sourceMapDir ? `/${mapPath}` : name].filter(Boolean).join('/');
  return [
    [path, File.of(options.hiddenSourceMap ? code : `${code}\n//# sourceMappingURL=${url}`)],
    [mapPath, File.of(JSON.stringify({ ...map, file: posix.basename(path) }))],
  ];
}

export const terserAdapter: Adapter<TerserWriter> = {
  package: 'broccoli-terser-sourcemap',
  type: 'TerserWriter',
  versions: ['4', '5'],
  adapt(writer, { session }) {
    const unknown = Object.keys(writer.options).find((key) => !knownOptions.includes(key)) ?? findUnknownOption(writer.options.terser);
    const { browsers } = session;
    if (unknown || browsers.needEs5) {
      notice(`Terser minifies the scripts, because of ${unknown ? `its option \`${unknown}\`` : 'the old browsers in config/targets.js'}.`);
      return undefined;
    }

    return async ([input]) => {
      const files = filesOf(input!);
      const isMinified = (path: string) => /\.m?js$/.test(path) && !writer.excludes.match(path);
      const isOldMap = (path: string) => path.endsWith('.map') && !writer.excludes.match(`${path.slice(0, -4)}.{js,mjs}`);
      const kept = [...files].filter(([path]) => !isMinified(path) && !isOldMap(path));

      // The longest start first, so that no core is left with one of them at the end.
      const scripts = [...files].filter(([path]) => isMinified(path)).toSorted(([, a], [, b]) => b.text.length - a.text.length);
      const minified = await Promise.all(scripts.map(([path]) => minifyFile(writer, browsers.oxcTarget, input!, path)));
      return folderOf([...kept, ...minified.flat()]);
    };
  },
};
