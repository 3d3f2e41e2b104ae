// Translates the webpack config that ember-auto-import has put together, where that can be done exactly.
import type { BabelOptions } from '../compile/plan.js';

type Options = Record<string, unknown>;

export interface BabelRule {
  test(file: string): boolean;
  use: { loader: string; options: BabelOptions };
}

export interface WebpackConfig extends Options {
  mode: 'production' | 'development';
  entry: Record<string, string | string[]>;
  output: Options & { publicPath?: string };
  optimization: Options;
  resolve: Options;
  plugins: object[];
  module: Options & { rules: unknown[] };
  externals: unknown;
  devtool?: string | false;
}

export interface BundleSettings {
  mode: WebpackConfig['mode'];
  entries: Record<string, string[]>;
  publicPath: string;
  extensions: string[];
  mainFields: string[];
  conditionNames: string[];
  alias: Record<string, string | false | string[]>;
  fallback: Record<string, string | false>;
  define: Record<string, string>;
  inject: Record<string, string | [string, string]>;
  externals: unknown[];
  babelRules: BabelRule[];
  extractsCss: boolean;
  minifies: boolean;
  makesSourceMaps: boolean;
}

/** Something that only webpack can do. The message completes "because of". */
export class NeedsWebpack extends Error {}

export const isBabelRule = (rule: unknown): rule is BabelRule => (rule as Partial<BabelRule>).use?.loader === 'babel-loader-8';

function requireKnown(group: string, options: unknown, known: string[]): void {
  const given = Object.entries((options ?? {}) as Options).filter(([, value]) => value !== undefined);
  const [unknown] = given.find(([key]) => !known.includes(key)) ?? [];
  if (unknown) throw new NeedsWebpack(`the option \`${group}${unknown}\``);
}

/** DefinePlugin takes code as a string, and an object for the members of a name. */
export function addDefinitions(define: Record<string, string>, definitions: Options, prefix = ''): void {
  const codeOf = (value: unknown): string => {
    if (typeof value === 'string') return value;
    if (Array.isArray(value)) return `[${value.map(codeOf).join(', ')}]`;
    if (value === null || !['object', 'function'].includes(typeof value)) return String(value);
    if (Object.getPrototypeOf(value) !== Object.prototype) throw new NeedsWebpack('a computed value of DefinePlugin');
    return `{ ${Object.entries(value as Options).map(([key, inner]) => `${JSON.stringify(key)}: ${codeOf(inner)}`).join(', ')} }`;
  };
  for (const [key, value] of Object.entries(definitions)) {
    if (!/^[\w$.]+$/.test(key)) throw new NeedsWebpack(`the key \`${key}\` of DefinePlugin`);
    define[prefix + key] = codeOf(value);
    if (value !== null && typeof value === 'object' && !Array.isArray(value)) addDefinitions(define, value as Options, `${prefix}${key}.`);
  }
}

function readPlugin(settings: BundleSettings, plugin: object): void {
  const { name } = plugin.constructor;
  const { definitions, options } = plugin as { definitions?: Options; options?: Options };
  if (name === 'DefinePlugin') {
    addDefinitions(settings.define, definitions!);
  } else if (name === 'ProvidePlugin' && Object.values(definitions!).every((value) => [value].flat().length <= 2)) {
    for (const [key, value] of Object.entries(definitions!)) {
      const [module, member] = [value].flat() as [string, string?];
      settings.inject[key] = member ? [module, member] : module;
    }
  } else if (name === 'MiniCssExtractPlugin') {
    requireKnown('miniCssExtractPluginOptions.', options, ['filename', 'chunkFilename', 'ignoreOrder', 'experimentalUseImportModule', 'runtime']);
    settings.extractsCss = true;
  } else if (name !== 'AutoImportResolverPlugin') {
    throw new NeedsWebpack(`the webpack plugin ${name}`);
  }
}

function checkRules(rules: unknown[]): void {
  const [styleRule, ...others] = rules.filter((rule) => !isBabelRule(rule)) as { use: { options?: unknown }[] }[];
  if (others.length > 0) throw new NeedsWebpack('the option `webpack.module.rules`');
  if (styleRule!.use.some(({ options }) => options !== undefined)) throw new NeedsWebpack('the options of its CSS loaders');
}

function checkOutput(output: Options): void {
  requireKnown('webpack.output.', output, ['path', 'publicPath', 'filename', 'chunkFilename', 'libraryTarget', 'library']);
  const renamed = ['filename', 'chunkFilename'].find((key) => output[key] !== 'chunk.[id].[chunkhash].js');
  if (renamed) throw new NeedsWebpack(`the option \`webpack.output.${renamed}\``);
  if (typeof output.publicPath !== 'string' || output.publicPath === 'auto' || output.libraryTarget !== 'var') {
    throw new NeedsWebpack('the option `webpack.output`');
  }
}

/** In a list of webpack's, `...` stands for the default. */
const withDefaults = (given: unknown, defaults: string[]) =>
  ((given as string[] | undefined) ?? defaults).flatMap((name) => (name === '...' ? defaults : name));

export function translateWebpackConfig(config: WebpackConfig): BundleSettings {
  const { mode, resolve, optimization, output, devtool } = config;
  const known = ['mode', 'entry', 'performance', 'target', 'output', 'optimization', 'resolveLoader', 'resolve', 'plugins', 'module', 'node', 'externals', 'devtool', 'stats', 'cache'];
  requireKnown('webpack.', config, known);
  requireKnown('webpack.resolve.', resolve, ['extensions', 'mainFields', 'alias', 'fallback', 'conditionNames']);
  requireKnown('webpack.module.', config.module, ['noParse', 'rules']);
  requireKnown('webpack.node.', config.node, ['global']);

  // Where chunks end, and what they are called, changes nothing that runs.
  requireKnown('webpack.optimization.', optimization, ['splitChunks', 'minimize', 'moduleIds', 'chunkIds', 'realContentHash']);
  checkOutput(output);
  checkRules(config.module.rules);
  if (!String(config.target).startsWith('browserslist:')) throw new NeedsWebpack('the option `webpack.target`');
  if (Object.values(config.entry).flat().some((entry) => typeof entry !== 'string')) throw new NeedsWebpack('the option `webpack.entry`');
  if (devtool && !/^(eval|source-map)$/.test(devtool) && mode === 'production') throw new NeedsWebpack('the option `webpack.devtool`');

  const settings: BundleSettings = {
    mode,
    entries: Object.fromEntries(Object.entries(config.entry).map(([name, files]) => [name, [files].flat()])),
    publicPath: output.publicPath!,
    extensions: withDefaults(resolve.extensions, ['.js', '.json', '.wasm']),
    mainFields: withDefaults(resolve.mainFields, ['browser', 'module', 'main']),
    conditionNames: withDefaults(resolve.conditionNames, ['webpack', mode, 'browser', 'module']),
    alias: (resolve.alias ?? {}) as BundleSettings['alias'],
    fallback: (resolve.fallback ?? {}) as BundleSettings['fallback'],
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    inject: {},
    externals: [config.externals].flat(Infinity),
    babelRules: config.module.rules.filter(isBabelRule),
    extractsCss: false,
    minifies: (optimization.minimize as boolean | undefined) ?? mode === 'production',
    makesSourceMaps: typeof devtool === 'string' && devtool.includes('source-map'),
  };
  if ((config.node as { global?: unknown } | false)?.valueOf() && (config.node as Options).global) settings.define.global = 'globalThis';
  config.plugins.forEach((plugin) => readPlugin(settings, plugin));
  return settings;
}
