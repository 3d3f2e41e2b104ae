// Sorts the project's Babel plugins and template transforms into those that the compiler replaces and those that must run.
import type { AppSetup } from '../ember-cli/app-setup.js';
import { type AddonModel, allAddons, type AppModel, type Options, type RegistryEntry } from '../ember-cli/types.js';
import { errorIn } from '../messages.js';
import { relativePath, slashed } from '../paths.js';
import { findFile, importConfig } from '../project-modules.js';
import { native, type NativeTransform } from '../stand-ins/native-transform.js';

/** Babel options that hold only what Bellows cannot do. */
export interface ForeignConfig extends Options {
  plugins: unknown[];
  presets: unknown[];
  /** Template transforms. */
  transforms: unknown[];
  overrides: ForeignConfig[];
}

export interface BabelSetup {
  foreign: ForeignConfig;
  /** The names of the optional native transforms that the config asks for, with their options. */
  natives: Record<string, Options>;
}

/** By a plugin's name or path; the first match counts. */
const nativeByName: [RegExp, string][] = [
  [/(transform|preset)-typescript/, 'typescript'],
  [/ember-template-compilation|htmlbars-inline-precompile/, 'templates'],
  [/ember-concurrency.*(async-arrow-task-transform|transform-ember-concurrency-async-tasks)/, 'ember-concurrency'],
  [/strip-(data-)?test-(selectors|properties)/, 'test-selectors'],
  [/(ember|glimmer)-scoped-css/, 'scoped-css'],
  [/decorator-transforms|plugin-(proposal|syntax)-decorators/, 'decorators'],
  [/debug-macros|macros-babel-plugin|cache-busting|template-colocation|colocated-babel-plugin|resolver-transform|compact-reexports/, 'ember'],
  [/ember-auto-import\/(js\/)?babel-plugin/, 'dynamic-import'],
  [/^(\/node_modules\/)?(babel-plugin-)?(syntax-|transform-(object-rest-spread|class-properties|decorators-legacy|async-to-generator|regenerator|es2015-))/, 'syntax'],
  [/@babel\/(preset-env|(plugin-)?(syntax-|transform-runtime|(proposal|transform)-(class-|private-|object-rest|optional-|nullish-|block-scoping|async-|export-namespace|logical-|numeric-separator|json-strings|unicode-|exponentiation-)))/, 'syntax'],
];

/** The files of those plugins that configs load themselves, and pass as functions. */
export function babelPluginStandIn(file: string): NativeTransform | undefined {
  // A package's main file may export more than the plugin.
  if (/\/node_modules\/[^/]+\/index\.js$/.test(file)) return undefined;
  const name = nativeNameOf(file.slice(file.lastIndexOf('/node_modules/')));
  return name === 'ember-concurrency' || name === 'test-selectors' || name === 'dynamic-import' ? native(name) : undefined;
}

function nativeNameOf(plugin: unknown): string | undefined {
  if (typeof plugin !== 'string') return (plugin as Partial<NativeTransform> | null)?.bellowsTransform;
  const name = slashed(plugin);
  return nativeByName.find(([pattern]) => pattern.test(name.slice(Math.max(0, name.lastIndexOf('/node_modules/')))))?.[1];
}

/** babel-plugin-debug-macros is only replaced for the modules that Ember sets it up for. */
function setsOwnFlags({ flags, debugTools }: Options): boolean {
  const sources = [...(Array.isArray(flags) ? flags : []), debugTools].map((entry) => (entry as { source?: string } | undefined)?.source);
  return sources.some((source) => source && !['@glimmer/env', '@ember/debug', '@ember/application/deprecations'].includes(source));
}

function sort(config: Options, natives: BabelSetup['natives'], environment: string): ForeignConfig {
  const transforms = [...((config.transforms ?? []) as unknown[])];
  const keepForeign = (entries: unknown) =>
    ((entries ?? []) as unknown[]).filter((entry) => {
      const [plugin, options = {}] = (Array.isArray(entry) ? entry : [entry]) as [unknown, (Options | false)?];
      const name = options && setsOwnFlags(options) ? undefined : nativeNameOf(plugin);
      if (name && options) natives[name] = { ...natives[name], ...(plugin as { api?: Options }).api, ...options };
      if (name === 'templates' && options) transforms.push(...((options.transforms ?? []) as unknown[]));
      return plugin && options && !name;
    });
  const { owner, test, include, exclude, only, ignore } = config;
  const [plugins, presets] = [keepForeign(config.plugins), keepForeign(config.presets)];
  const nested = [...((config.overrides ?? []) as Options[]), (config.env as Record<string, Options> | undefined)?.[environment] ?? {}];
  const overrides = nested.filter((override) => Object.keys(override).length > 0).map((override) => sort(override, natives, environment));
  return { owner, test, include, exclude, only, ignore, plugins, presets, transforms: keepForeign(transforms), overrides };
}

export async function readConfigFile(root: string, inline: Options, environment: string): Promise<Options> {
  const file = typeof inline.configFile === 'string' ? findFile('', inline.configFile, ['']) ?? findFile(root, inline.configFile, ['']) : findFile(root, 'babel.config', ['.js', '.cjs', '.mjs', '.json']);
  if (!file || inline.configFile === false) return {};
  try {
    const exported = await importConfig(file);
    const env = (wanted?: unknown): unknown => (typeof wanted === 'function' ? wanted(environment) : wanted ? [wanted].flat().includes(environment) : environment);
    const cache = Object.assign(() => {}, { forever() {}, never() {}, using: (read: () => unknown) => read(), invalidate: (read: () => unknown) => read() });
    const api = { version: '7.0.0', env, cache, assertVersion() {}, caller: (read: (caller: object) => unknown) => read({ name: 'bellows', supportsStaticESM: true }) };
    return (await (typeof exported === 'function' ? exported(api) : exported)) as Options;
  } catch (error) {
    throw errorIn(relativePath(root, file), error);
  }
}

/** Most of these functions are called `plugin`, which would not tell users whose transform cost them time. */
function namedPluginOf({ name, plugin }: RegistryEntry): unknown {
  return name && typeof plugin === 'function' ? Object.defineProperty(plugin, 'name', { value: name }) : plugin;
}

/** What Ember CLI's options and registry add for the files of the app or of one v1 addon. */
function fromEmberCli(owner: AppModel | AddonModel, hasRegistry: boolean): Options {
  const transforms = hasRegistry ? owner.registry!.load('htmlbars-ast-plugin').map(namedPluginOf) : [];
  return { plugins: (owner.options?.babel as Options | undefined)?.plugins, transforms };
}

/** The plugins in the options of the app and its addons that must run. They are known before the trees are built. */
export function pluginsFromEmberCli(app: AppModel): unknown[] {
  return [app, ...allAddons(app.project)].flatMap((owner) => sort(fromEmberCli(owner, false), {}, app.env).plugins);
}

export async function setUpBabel(root: string, setup: AppSetup, inline: Options): Promise<BabelSetup> {
  const environment = process.env.BABEL_ENV ?? process.env.NODE_ENV ?? 'development';
  const hasRegistry = Object.getOwnPropertyDescriptor(setup.app, 'registry')?.value !== undefined;
  const isOwnFile = (folder: string) => (file = '') => file.startsWith(`${folder}/`) && !file.includes('/node_modules/', folder.length);
  const addonConfigs = [...setup.addons].filter(([addonRoot]) => !hasRegistry || addonRoot in setup.addonTrees).map(([addonRoot, addon]) => {
    const built = Object.values(setup.addonTrees[addonRoot]?.built ?? {}).filter((folder) => folder !== null);
    return { ...fromEmberCli(addon, hasRegistry), owner: addonRoot, test: [addonRoot, ...built].map(isOwnFile) };
  });
  const appFolders = [root, setup.appFolder ?? root];
  const readsConfigFile = !setup.isClassic || Boolean((setup.app.options['ember-cli-babel'] as Options | undefined)?.useBabelConfig);
  const overrides = [
    readsConfigFile ? { ...(await readConfigFile(root, inline, environment)), ...(setup.isClassic && { only: appFolders.map(isOwnFile) }) } : {},
    { plugins: inline.plugins, presets: inline.presets },
    { ...fromEmberCli(setup.app, hasRegistry), test: appFolders.map(isOwnFile) },
    ...addonConfigs,
  ];
  const natives: BabelSetup['natives'] = {};
  return { foreign: sort({ overrides }, natives, environment), natives };
}
