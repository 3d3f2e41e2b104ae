// Has Oxc minify a webpack build's chunks, where the project's TerserPlugin would.
import { notice } from '../../messages.js';
import { findUnknownOption, minifyScript, translateTerserOptions } from '../minify.js';
import type { Session } from '../session.js';
import type { SourceMap } from '../source-maps.js';

type Options = Record<string, unknown>;

interface Source {
  sourceAndMap(): { source: string | Buffer; map: SourceMap | null };
}

interface Compilation {
  hooks: { processAssets: { tapPromise(options: object, run: (assets: Record<string, Source>) => Promise<unknown>): void } };
  getAsset(name: string): { info: { minimized?: boolean } };
  updateAsset(name: string, source: object, info: object): void;
}

interface Compiler {
  options: { optimization: { minimize?: boolean; minimizer?: unknown[] } };
  hooks: { compilation: { tap(name: string, run: (compilation: Compilation) => void): void } };
  webpack: {
    Compilation: { PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE: number };
    sources: Record<'RawSource' | 'SourceMapSource', new (...given: unknown[]) => object>;
  };
}

interface TerserPlugin {
  options: { include?: unknown; exclude?: unknown; minimizer?: { implementation: { name: string }; options?: Options } };
}

function minifierWith(terser: Options, session: Session): (compiler: Compiler) => void {
  const options = translateTerserOptions(terser, session.browsers.oxcTarget);
  return ({ hooks, webpack }) => {
    const { RawSource, SourceMapSource } = webpack.sources;
    hooks.compilation.tap('bellows', (compilation) => {
      const minify = async ([name, asset]: [string, Source]) => {
        if (!/\.[cm]?js(\?|$)/.test(name) || compilation.getAsset(name).info.minimized) return;
        const { source, map } = asset.sourceAndMap();
        const result = await minifyScript(name, source.toString(), { ...options, sourcemap: map !== null }, map ?? undefined);
        const minified = result.map ? new SourceMapSource(result.code, name, { ...result.map }) : new RawSource(result.code);
        compilation.updateAsset(name, minified, { minimized: true });
      };
      const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
      compilation.hooks.processAssets.tapPromise({ name: 'bellows', stage, additionalAssets: true }, (assets) => Promise.all(Object.entries(assets).map(minify)));
    });
  };
}

/** Call this as a plugin, before webpack fills in its defaults. */
export function replaceMinimizer({ options: { optimization } }: Compiler, session: Session): void {
  if (session.browsers.needEs5) return;
  optimization.minimizer = (optimization.minimizer ?? ['...']).map((minimizer) => {
    if (minimizer === '...') return { apply: minifierWith({}, session) };
    if (minimizer?.constructor.name !== 'TerserPlugin') return minimizer;
    const { include, exclude, minimizer: tool } = (minimizer as TerserPlugin).options;
    if (include || exclude || tool?.implementation.name !== 'terserMinify') return minimizer;
    const unknown = findUnknownOption(tool.options ?? {});
    if (unknown) notice(`Terser minifies the scripts, because of its option \`${unknown}\`.`);
    return unknown ? minimizer : { apply: minifierWith(tool.options ?? {}, session) };
  });
}
