// Works out from a Babel config what our compiler must do, and which files only Babel can do.
import { isAbsolute } from 'node:path';
import type { CompileSettings } from '../../protocol/types.g.js';
import { isWithin, type PackageFile } from '../packages.js';
import type { Session } from '../session.js';
import { knownPlugins } from './known-plugins.js';
import type { CompilerRecipe } from './precompile.js';

export type Options = Record<string, unknown>;

export interface BabelOptions extends Options {
  plugins?: unknown[];
  presets?: unknown[];
}

/** Code of another package that must see a file, if `sign` matches its text or `path` its path. With neither, every file. */
export interface Foreign {
  name: string;
  sign?: RegExp;
  path?: RegExp;
}

export interface Plan {
  settings: CompileSettings;
  plugins: Foreign[];
  transforms: Foreign[];
  /** The project's own template compiler, with all its transforms. */
  compiler?: CompilerRecipe;
  colocates: boolean;
  resolvesModules: boolean;
}

/** One entry of `plugins` or `presets`, and where it comes from. */
export interface PluginEntry {
  owner?: PackageFile;
  /** The file that it is loaded from, if that can be told. */
  file?: string;
  name: string;
  options: Options;
}

interface ParallelPlugin {
  _parallelBabel?: { requireFile: string; params?: Options };
}

export function describePlugin(entry: unknown, session: Session): PluginEntry {
  const [plugin, options = {}] = (Array.isArray(entry) ? entry : [entry]) as [unknown, Options?];

  // Embroider wraps a plugin that it cannot write as plain data.
  const isWrapped = typeof plugin === 'string' && plugin.endsWith('portable-babel-launcher.js') && typeof options.module === 'string';
  if (isWrapped) return describePlugin([options.module, options.arg], session);

  const parallel = (plugin as ParallelPlugin | null)?.['_parallelBabel'];
  const file = parallel?.requireFile ?? (typeof plugin === 'string' ? plugin : session.packages.fileOfExport(plugin));
  const path = file === undefined || isAbsolute(file) ? file : session.resolve(file);
  const owner = path ? session.packages.ofFile(path) : undefined;
  const name = owner?.name ?? (path ? session.show(path) : (file ?? ((plugin as { name?: string } | null)?.name || 'without a name')));
  return { owner, file: path, name, options: parallel ? { ...parallel.params, parallel } : options };
}

/** The options that change nothing of what the code means. */
const plainOptions = new Set(['plugins', 'presets', 'sourceMaps', 'highlightCode', 'filterExtensions', 'generatorOpts', 'moduleIds', 'getModuleId']);

function findUnknownOption(babel: BabelOptions): string | undefined {
  const isOff = (key: string) => babel[key] === undefined || (['babelrc', 'configFile'].includes(key) && babel[key] === false);
  return Object.keys(babel).find((key) => !plainOptions.has(key) && !isOff(key));
}

export function planBabel(babel: BabelOptions, session: Session): Plan {
  const settings = plainSettings('Module');
  const plan: Plan = { settings, plugins: [], transforms: [], colocates: false, resolvesModules: false };
  const entries = [...(babel.plugins ?? []), ...(babel.presets ?? [])].filter(Boolean);

  // Other plugins write macros, and so need their settings.
  const isMacros = ({ name }: PluginEntry) => Number(name === '@embroider/macros');
  for (const plugin of entries.map((entry) => describePlugin(entry, session)).toSorted((a, b) => isMacros(b) - isMacros(a))) {
    const { owner } = plugin;
    const known = owner && knownPlugins.find((one) => one.package.test(`${owner.name}/${owner.file}`));
    const isUnderstood = known && isWithin(owner.version, known.versions) && known.read(plan, plugin, session) !== false;
    if (!isUnderstood) plan.plugins.push({ name: `the Babel plugin ${plugin.name}` });
  }

  const unknown = findUnknownOption(babel);
  if (unknown) plan.plugins.push({ name: `the Babel option \`${unknown}\`` });
  if (session.browsers.needEs5) plan.plugins.push({ name: 'the old browsers in config/targets.js' });
  if (settings.format === 'Amd' && !(plan.resolvesModules && babel.moduleIds)) plan.plugins.push({ name: 'its own names of modules' });
  if (!settings.templates) plan.plugins.push({ name: 'templates that it does not compile', sign: /^import\b[^;]*['"](@ember\/template-compil|[\w-]*htmlbars)/m });
  if (settings.templates?.hasMacros && !settings.macros) plan.transforms.push({ name: '@embroider/macros', sign: /macro/ });
  settings.makesSourceMaps = babel.sourceMaps === 'inline' || babel.sourceMaps === 'both';
  return plan;
}

/** Settings that stand for no Babel plugin. */
export function plainSettings(format: CompileSettings['format']): CompileSettings {
  return { format, flags: [], debugCalls: [], movedImports: [], filteredImports: [] };
}
