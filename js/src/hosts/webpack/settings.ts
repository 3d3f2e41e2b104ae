// Translates the options of `compatBuild` and of its webpack, or says why only the project's own packages can follow them.
import { dirname } from 'node:path';
import { allAddons, type AppModel } from '../../ember-cli/types.js';
import { resolveFrom } from '../../project-modules.js';
import { NeedsOwnWebpack } from '../classic/kind.js';
import { knownOptions, type Options, unknownOption } from './options.js';
import { type PluginSettings, readMinimizer, readPlugins } from './plugins.js';
import { readRules, type Rules } from './rules.js';

export interface WebpackSettings extends PluginSettings, Rules {
  /** The folder of `@embroider/webpack`, from which its own tools are found. */
  home: string;
  /** Undefined for the app's `rootURL`. */
  publicAssetURL: string | undefined;
  alias: Record<string, string | false>;
  fallback: Record<string, string | false>;
  externals: unknown[];
  extensions: string[];
  mainFields: string[] | undefined;
  conditionNames: string[] | undefined;
  sourceMaps: boolean | 'inline' | 'hidden';
  /** Terser's options, or undefined to leave the chunks as they are. */
  minifier: Options | undefined;
  cssLoaderOptions: Options;
}

/** What the stand-in for `@embroider/webpack` exports as its packager. */
export class Webpack {}

/** Addons whose Embroider build is a matter of its own. */
const addonsOfTheirOwn = ['ember-cli-fastboot', 'ember-engines'];

/** Of the options of Embroider 3 itself, all but these are followed. It passes over names that it does not know. */
function checkApp(app: AppModel, packager: unknown, options: Options): void {
  if (packager !== Webpack && packager !== undefined) throw new NeedsOwnWebpack('its own packager');
  const addon = app.project.addons.find(({ name }) => addonsOfTheirOwn.includes(name));
  if (addon) throw new NeedsOwnWebpack(`the addon ${addon.name}`);

  // A null only turns one of Embroider's own adapters off.
  const adapters = [...((options.compatAdapters as Map<string, unknown> | undefined)?.values() ?? [])];
  if (adapters.some(Boolean)) throw unknownOption('compatAdapters');
  if (options.variants) throw unknownOption('variants');
  if (options.amdCompatibility === false) throw unknownOption('amdCompatibility');

  const config = app.project.config(app.env);
  const writesConfig = allAddons(app.project).find((one) => {
    const parts = ['usual'];
    return one.contentFor?.('config-module', config, parts) || parts.join() !== 'usual';
  });
  if (writesConfig) throw new NeedsOwnWebpack(`the config module of ${writesConfig.name}`);
}

function readTargets(name: string, given: unknown): Record<string, string | false> {
  const targets = knownOptions(name, given, Object.keys(given ?? {}));
  const isPlain = ([key, target]: [string, unknown]) => !/^[./]|\*/.test(key) && (target === false || typeof target === 'string');
  if (!Object.entries(targets).every(isPlain)) throw unknownOption(name);
  return targets as Record<string, string | false>;
}

/** A source map in `eval` is for the same reader as an inline one. */
function readDevtool(devtool: unknown): WebpackSettings['sourceMaps'] {
  if (!devtool || devtool === 'eval') return false;
  const [, place] = /^(?:(inline|hidden|eval)-)?(?:cheap-(?:module-)?)?source-map$/.exec(String(devtool)) ?? [];
  if (!place && !/^(cheap-(module-)?)?source-map$/.test(String(devtool))) throw unknownOption('webpackConfig.devtool');
  return place === 'eval' ? 'inline' : ((place as 'inline' | 'hidden' | undefined) ?? true);
}

function checkExternals(externals: unknown[]): unknown[] {
  const values = externals.flatMap((one) => (one?.constructor === Object ? Object.values(one as Options) : []));
  const isPlain = (value: unknown) => typeof value === 'boolean' || /^((var )?[\w$.]+|commonjs2? \S+)$/.test(value as string);
  if (!values.every((value) => typeof value !== 'object' && isPlain(value))) throw unknownOption('webpackConfig.externals');
  return externals;
}

/** In a list of webpack's, `...` stands for the default. */
const withDefaults = (given: unknown, defaults: string[]) =>
  (given as string[] | undefined)?.flatMap((name) => (name === '...' ? defaults : name));

export function translateEmbroiderOptions(app: AppModel, packager: unknown, options: Options): WebpackSettings {
  checkApp(app, packager, options);

  const loaders = ['babelLoaderOptions', 'cssLoaderOptions', 'cssPluginOptions', 'styleLoaderOptions', 'threadLoaderOptions'];
  const packagerOptions = knownOptions('packagerOptions', options.packagerOptions, ['webpackConfig', 'publicAssetURL', ...loaders]);
  knownOptions('babelLoaderOptions', packagerOptions.babelLoaderOptions, ['cacheDirectory', 'cacheCompression']);
  knownOptions('cssPluginOptions', packagerOptions.cssPluginOptions, ['ignoreOrder']);
  knownOptions('styleLoaderOptions', packagerOptions.styleLoaderOptions, ['attributes']);
  const cssLoaderOptions = knownOptions('cssLoaderOptions', packagerOptions.cssLoaderOptions, ['modules', 'sourceMap']);

  const tuning = ['cache', 'ignoreWarnings', 'infrastructureLogging', 'performance', 'stats', 'watchOptions'];
  const members = ['devtool', 'externals', 'module', 'node', 'optimization', 'output', 'plugins', 'resolve', ...tuning];
  const config = knownOptions('webpackConfig', packagerOptions.webpackConfig, members);
  const group = (name: string, known: string[]) => knownOptions(`webpackConfig.${name}`, config[name], known);
  const resolve = group('resolve', ['alias', 'conditionNames', 'extensions', 'fallback', 'mainFields']);
  const output = group('output', ['assetModuleFilename']);

  // Where chunks end, and what they are called, changes nothing that runs.
  const chunking = ['chunkIds', 'moduleIds', 'realContentHash', 'splitChunks'];
  const optimization = group('optimization', ['minimize', 'minimizer', ...chunking]);

  const { root } = app.project;
  const mode = app.env === 'production' ? 'production' : 'development';
  const plugins = readPlugins([config.plugins ?? []].flat(), root);
  if (group('node', ['global']).global) plugins.define.global ??= 'globalThis';
  plugins.define['process.env.NODE_ENV'] ??= JSON.stringify(mode);
  const minimizer = readMinimizer(optimization.minimizer, root);
  return {
    ...plugins,
    ...readRules(group('module', ['rules']).rules, output.assetModuleFilename),
    home: dirname(resolveFrom(root, '@embroider/webpack') ?? `${root}/package.json`),
    publicAssetURL: (packagerOptions.publicAssetURL as string | undefined) || undefined,
    alias: readTargets('webpackConfig.resolve.alias', resolve.alias),
    fallback: readTargets('webpackConfig.resolve.fallback', resolve.fallback),
    externals: checkExternals([config.externals ?? []].flat(Infinity)),
    extensions: withDefaults(resolve.extensions, []) ?? [],
    mainFields: withDefaults(resolve.mainFields, ['browser', 'module', 'main']),
    conditionNames: withDefaults(resolve.conditionNames, ['webpack', mode, 'browser', 'module']),
    sourceMaps: readDevtool(config.devtool),
    minifier: plugins.terser ?? ((optimization.minimize ?? mode === 'production') ? minimizer : undefined),
    cssLoaderOptions,
  };
}
