// The webpack plugins whose work Bellows does, for the versions that were tested.
import { addDefinitions, NeedsWebpack } from '../../engines/bundle/webpack-config.js';
import { findUnknownOption } from '../../engines/minify.js';
import { InstalledPackages, isWithin, type Versions } from '../../engines/packages.js';
import { NeedsOwnWebpack } from '../classic/kind.js';
import { knownOptions, type Options, unknownOption } from './options.js';

export interface IgnoredImports {
  request: RegExp;
  /** Matches the importer's folder. */
  folder?: RegExp;
}

/** The options of webpack-retry-chunk-load-plugin, each as code. */
export interface Retry {
  limit: string;
  delay: string;
  query: string;
  lastResort: string;
}

export interface PluginSettings {
  define: Record<string, string>;
  inject: Record<string, string | [string, string]>;
  ignored: IgnoredImports[];
  addsIntegrity: boolean;
  retry?: Retry;
  /** The options of a TerserPlugin that stands among the plugins, and so always runs. */
  terser?: Options;
}

interface Plugin {
  definitions?: Options;
  options?: Options;
}

interface KnownPlugin {
  package: string;
  type: string;
  versions: Versions;
  read(settings: PluginSettings, plugin: Plugin): void;
}

function readDefinitions({ define }: PluginSettings, { definitions }: Plugin): void {
  try {
    addDefinitions(define, definitions!);
  } catch (error) {
    throw error instanceof NeedsWebpack ? new NeedsOwnWebpack(error.message) : error;
  }
}

function readProvided({ inject }: PluginSettings, { definitions }: Plugin): void {
  for (const [name, value] of Object.entries(definitions!)) {
    const [module, member, deeper] = [value].flat() as string[];
    if (deeper) throw unknownOption(`ProvidePlugin.${name}`);
    inject[name] = member ? [module!, member] : module!;
  }
}

function readIgnored({ ignored }: PluginSettings, { options }: Plugin): void {
  const { resourceRegExp, contextRegExp } = knownOptions('IgnorePlugin', options, ['resourceRegExp', 'contextRegExp']);
  ignored.push({ request: resourceRegExp as RegExp, folder: contextRegExp as RegExp | undefined });
}

function readRetry(settings: PluginSettings, plugin: Plugin): void {
  const known = ['cacheBust', 'lastResortScript', 'maxRetries', 'retryDelay'];
  const { cacheBust, lastResortScript = '', maxRetries, retryDelay = 0 } = knownOptions('RetryChunkLoadPlugin', plugin.options, known);
  const limit = Number(maxRetries);
  settings.retry = {
    limit: String(Number.isInteger(limit) && limit > 0 ? limit : 1),
    delay: typeof retryDelay === 'string' ? retryDelay : `function () { return ${Number(retryDelay)}; }`,
    query: (cacheBust as string | undefined) ?? `function () { return 'cache-bust=true'; }`,
    lastResort: `function (error) { ${lastResortScript as string}\n}`,
  };
}

function terserOptionsOf({ options }: Plugin): Options {
  const known = ['test', 'extractComments', 'parallel', 'minimizer'];
  const { test, minimizer } = knownOptions('TerserPlugin', options, known);
  const { implementation, options: terser = {} } = minimizer as { implementation: { name: string }; options?: Options };
  const takesEveryChunk = test instanceof RegExp && test.test('assets/chunk.0.js');
  if (!takesEveryChunk) throw unknownOption('TerserPlugin.test');
  if (implementation.name !== 'terserMinify' && Object.keys(terser).length > 0) throw unknownOption('TerserPlugin.minify');
  const unknown = findUnknownOption(terser);
  if (unknown) throw unknownOption(`terserOptions.${unknown}`);
  return terser;
}

const webpack5: Versions = ['5', '6'];

const terserPlugin: KnownPlugin = {
  package: 'terser-webpack-plugin',
  type: 'TerserPlugin',
  versions: ['5.2', '6'],
  read: (settings, plugin) => void (settings.terser = terserOptionsOf(plugin)),
};

const knownPlugins: KnownPlugin[] = [
  { package: 'webpack', type: 'DefinePlugin', versions: webpack5, read: readDefinitions },
  { package: 'webpack', type: 'ProvidePlugin', versions: webpack5, read: readProvided },
  { package: 'webpack', type: 'IgnorePlugin', versions: webpack5, read: readIgnored },
  { package: 'webpack-retry-chunk-load-plugin', type: 'RetryChunkLoadPlugin', versions: ['3', '4'], read: readRetry },
  {
    package: 'webpack-subresource-integrity-embroider',
    type: 'SubresourceIntegrityPlugin',
    versions: ['0.2', '0.3'],
    read: (settings) => void (settings.addsIntegrity = true),
  },
  terserPlugin,
];

function findKnown(plugin: object, among: KnownPlugin[], root: string): KnownPlugin {
  const type = plugin.constructor;
  const known = among.find((one) => one.type === type?.name);
  const owner = known && new InstalledPackages(root).ofExport(type);
  if (known && owner?.name === known.package && isWithin(owner.version, known.versions)) return known;
  const name = type === Object || type === Function ? (plugin as { name?: string }).name : type?.name;
  throw new NeedsOwnWebpack(name ? `the webpack plugin ${name}` : 'a webpack plugin of its own');
}

export function readPlugins(plugins: unknown[], root: string): PluginSettings {
  const settings: PluginSettings = { define: {}, inject: {}, ignored: [], addsIntegrity: false };
  for (const plugin of plugins.filter(Boolean) as Plugin[]) findKnown(plugin, knownPlugins, root).read(settings, plugin);
  return settings;
}

/** Terser's options, or undefined if the list has no minifier. */
export function readMinimizer(given: unknown, root: string): Options | undefined {
  const minimizers = ([given ?? '...'].flat() as (Plugin | '...')[]).filter(Boolean);
  const all = minimizers.map((one) => (one === '...' ? {} : (findKnown(one, [terserPlugin], root), terserOptionsOf(one))));

  // A chunk that one has minified is passed over by the next.
  return all[0];
}
