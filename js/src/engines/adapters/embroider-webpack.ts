// The packager of @embroider/webpack runs itself, with our compiler in the place of Babel and Oxc in that of Terser.
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { temporaryCacheFolder } from '../../caches.js';
import { notice, seconds } from '../../messages.js';
import { requireFrom } from '../../project-modules.js';
import { EmbroiderCompiler } from '../bundle/embroider-compiler.js';
import { replaceMinimizer } from '../bundle/webpack-minifier.js';
import type { BabelOptions } from '../compile/plan.js';
import { isWithin } from '../packages.js';
import type { Session } from '../session.js';

type Options = Record<string, unknown>;

interface LoaderUse {
  loader: string;
  options: { variant: object; appBabelConfigPath: string; cacheDirectory?: string } & Options;
}

interface Config {
  plugins: unknown[];
  module: { rules: { use: LoaderUse[] }[] };
  resolveLoader: { alias: Record<string, string> };
}

interface Packager {
  extraConfig?: { devtool?: unknown };
  configureWebpack(...given: unknown[]): Config;
  build(): Promise<void>;
}

type PackagerClass = new (root: string, output: string, variants: object[], write: unknown, options?: Options) => Packager;

const babelLoader = 'babel-loader-9';

function compilerFor({ options }: LoaderUse, home: string, makesSourceMaps: boolean, session: Session): EmbroiderCompiler {
  const { variant, appBabelConfigPath, cacheDirectory: _folder, cacheCompression: _compression, ...more } = options;
  const load = requireFrom(dirname(requireFrom(home).resolve(`@embroider/${babelLoader}`)));
  const core = load('@embroider/core') as { applyVariantToBabelConfig(variant: object, config: unknown): BabelOptions };
  const config = { ...core.applyVariantToBabelConfig(variant, load(appBabelConfigPath)), ...more };
  const runBabel = async (text: string, filename: string) => {
    const babel = load('@babel/core') as { transformAsync(text: string, options: object): Promise<{ code: string }> };
    const caller = { name: 'babel-loader', supportsStaticESM: true, supportsDynamicImport: true, supportsTopLevelAwait: true };
    return (await babel.transformAsync(text, { ...config, filename: filename || undefined, caller })).code;
  };
  return new EmbroiderCompiler(config, runBabel, session, makesSourceMaps);
}

/** Gives false if Babel must do all the work. */
function useOurCompiler(config: Config, home: string, makesSourceMaps: boolean, session: Session): boolean {
  const use = config.module.rules.flatMap((rule) => rule.use).find(({ loader }) => loader === babelLoader)!;
  const compiler = compilerFor(use, home, makesSourceMaps, session);
  if (compiler.reasonForBabel) {
    notice(`Babel compiles every file, for ${compiler.reasonForBabel}.`);
    return false;
  }

  for (const rule of config.module.rules) rule.use = rule.use.filter(({ loader }) => loader !== 'thread-loader');
  config.resolveLoader.alias[babelLoader] = fileURLToPath(new URL('../bundle/embroider-loader.cjs', import.meta.url));
  config.plugins.push((webpack: Options) => (webpack.compileForEmbroider = compiler.compile.bind(compiler)));
  return true;
}

/** @param reason Why the project's own webpack runs. */
export function adaptWebpackPackager(exports: unknown, reason: string, currentSession: () => Session | undefined): unknown {
  const { Webpack: Real } = exports as { Webpack: PackagerClass };

  class Webpack extends Real {
    private readonly options: Options;

    constructor(root: string, output: string, variants: object[], write: unknown, options: Options = {}) {
      // Its cache knows nothing of what a plugin reads. Its threads would start now, and are mostly not needed.
      const babelLoaderOptions = { ...(options.babelLoaderOptions as Options), cacheDirectory: temporaryCacheFolder() };
      super(root, output, variants, write, { ...options, babelLoaderOptions, threadLoaderOptions: false });
      this.options = options;
    }

    override configureWebpack(...given: unknown[]): Config {
      Object.assign(this, { extraThreadLoaderOptions: this.options.threadLoaderOptions });
      const config = super.configureWebpack(...given);
      const session = currentSession();
      const owner = session?.packages.ofExport(Real);
      if (!session || !owner || !isWithin(owner.version, ['4', '5'])) return config;
      useOurCompiler(config, owner.root, String(this.extraConfig?.devtool).includes('source-map'), session);
      config.plugins.push((webpack: never) => replaceMinimizer(webpack, session));
      return config;
    }

    override async build(): Promise<void> {
      const startedAt = performance.now();
      await super.build();
      notice(`The project's own Embroider and webpack ran, because of ${reason}. webpack took ${seconds(performance.now() - startedAt)}.`);
    }
  }
  return { ...(exports as object), Webpack };
}
