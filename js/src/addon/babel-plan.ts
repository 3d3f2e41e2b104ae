// Reads the Babel config that an addon is published with into settings for our compiler.
import { resolve } from 'node:path';
import { babelPluginStandIn, readConfigFile } from '../babel/babel-config.js';
import { slashed } from '../paths.js';
import { findFile } from '../project-modules.js';
import type { AddonCompiling } from '../protocol/types.g.js';
import { interceptOfficialPlugins, withStandIns } from '../stand-ins/intercept.js';
import { scopedCssStandIn } from '../styles/stand-ins.js';
import { majorVersionOf } from './installed.js';
import { readManifest } from './manifest.js';
import { hasOnly } from './native-work.js';
import type { Options } from './rollup-config.js';

export interface BabelPlan {
  compiling: AddonCompiling;
  extensions: string[];
  /** The plugins that the compiler has no counterpart for. */
  others: unknown[];
}

/** The config asks for something that only the addon's own Babel does. The message says what. */
export class NeedsBabel extends Error {}

/** Adds a plugin's work to the settings. False if it has an option that only it can honour. */
type Reader = (options: Options, compiling: AddonCompiling) => boolean;

const partsOf = (entry: unknown) => (Array.isArray(entry) ? entry : [entry]) as [unknown, (Options | false)?];

/** A package's name with the path in it, or what a stand-in stands for. */
export function nameOf(entry: unknown): string {
  const [plugin] = partsOf(entry);
  if (typeof plugin === 'string') return slashed(plugin).replace(/^module:|^.*\/node_modules\//, '');
  const { bellowsTransform, name } = plugin as { bellowsTransform?: string; name?: string };
  return bellowsTransform ? `bellows:${bellowsTransform}` : name || 'an inline plugin';
}

const scopedCss = /^(bellows:|ember-|glimmer-)scoped-css/;

export const readScopedCss: Reader = (options, compiling) => {
  if (typeof options.layerName === 'string') compiling.layerName = options.layerName;
  return hasOnly(options, 'layerName') && options.layerName !== false;
};

const readTypeScript: Reader = (options, compiling) => {
  compiling.keepsUnusedImports = options.onlyRemoveTypeImports === true;
  return hasOnly(options, 'allExtensions', 'allowDeclareFields', 'allowNamespaces', 'onlyRemoveTypeImports');
};

const readTemplates: Reader = (options, compiling) => {
  for (const transform of (options.transforms ?? []) as unknown[]) {
    const [plugin, given] = partsOf(transform);
    const own = { ...(plugin as { api?: Options }).api, ...given };
    if (!scopedCss.test(nameOf(transform)) || !readScopedCss(own, compiling)) {
      throw new NeedsBabel(`the template transform ${nameOf(transform)}`);
    }
  }
  return (
    options.targetFormat === 'hbs' &&
    hasOnly(options, 'targetFormat', 'transforms', 'enableLegacyModules', 'compilerPath')
  );
};

const readDecorators: Reader = (options, compiling) => {
  compiling.decoratorRuntime = (options.runtime as { import?: string } | undefined)?.import;
  return hasOnly(options, 'runtime', 'runEarly');
};

const readTasks: Reader = (_options, compiling) => {
  const major = majorVersionOf('ember-concurrency', process.cwd());
  compiling.taskRuntime = `ember-concurrency/${major > 0 && major < 4 ? '-private/' : ''}async-arrow-runtime`;
  return true;
};

const readers: [RegExp, Reader][] = [
  [/^@babel\/(plugin-transform-|transform-|preset-)?typescript/, readTypeScript],
  [/^(babel-plugin-)?ember-template-compilation/, readTemplates],
  [/^decorator-transforms/, readDecorators],
  [/^@babel\/(plugin-)?proposal-decorators/, (options) => options.legacy === true || options.version === 'legacy'],
  [/^bellows:ember-concurrency|^ember-concurrency\/.*(async-arrow-task-transform|async-tasks)/, readTasks],
  [/^@embroider\/.*template-colocation-plugin/, (options) => hasOnly(options)],
  [scopedCss, readScopedCss],

  // These only let Babel read, or write in older syntax, what an app's build takes as it is.
  [/^@babel\/(plugin-)?syntax-/, () => true],
  [
    /^@babel\/(plugin-)?(proposal|transform)-(class-properties|class-static-block|private-)/,
    (options) => hasOnly(options),
  ],
];

/** Gives whether the compiler does this entry's work. */
function read(entry: unknown, compiling: AddonCompiling): boolean {
  const [plugin, options = {}] = partsOf(entry);
  if (!options) return true;
  const name = nameOf(entry);
  const reader = readers.find(([pattern]) => pattern.test(name))?.[1];
  if (!reader && !name.startsWith('bellows:')) return false;
  if (reader?.({ ...(plugin as { api?: Options }).api, ...options }, compiling)) return true;
  throw new NeedsBabel(`the options of ${name.replace('bellows:', '')}`);
}

function requireKnown(options: Options, ...known: string[]): void {
  const unknown = Object.keys(options).find((key) => options[key] !== undefined && !known.includes(key));
  if (unknown) throw new NeedsBabel(`the Babel option \`${unknown}\``);
}

/** @param inline The options of @rollup/plugin-babel. */
export async function planBabel(root: string, inline: Options): Promise<BabelPlan> {
  requireKnown(
    inline,
    'babelHelpers',
    'extensions',
    'configFile',
    'babelrc',
    'skipPreflightCheck',
    'plugins',
    'presets',
  );
  const hasBabelrc = findFile(root, '.babelrc', ['', '.json', '.js', '.cjs', '.mjs']) || 'babel' in readManifest();
  if (hasBabelrc && inline.babelrc !== false) throw new NeedsBabel('a .babelrc');
  const isMissing = typeof inline.configFile === 'string' && !findFile('', inline.configFile, ['']);
  if (isMissing || findFile(root, 'babel.config', ['.ts', '.cts', '.mts'])) throw new NeedsBabel('its config file');

  interceptOfficialPlugins();
  const environment = process.env.BABEL_ENV ?? process.env.NODE_ENV ?? 'development';
  const configFile = typeof inline.configFile === 'string' ? resolve(root, inline.configFile) : inline.configFile;
  const config = await withStandIns(
    (file) => scopedCssStandIn(file) ?? babelPluginStandIn(file),
    () => readConfigFile(root, { configFile }, environment),
  );
  requireKnown(config, 'plugins', 'presets', 'generatorOpts', '$schema');

  const compiling: AddonCompiling = { keepsUnusedImports: false };
  const listed = (key: string) => [config[key] ?? [], inline[key] ?? []].flat().filter(Boolean);
  const preset = listed('presets').find((entry) => !read(entry, compiling));
  if (preset) throw new NeedsBabel(`the Babel preset ${nameOf(preset)}`);
  const others = listed('plugins').filter((entry) => !read(entry, compiling));
  return { compiling, others, extensions: (inline.extensions ?? ['.js', '.jsx', '.es6', '.es', '.mjs']) as string[] };
}
