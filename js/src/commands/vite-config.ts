// Loads a project's vite.config, with Bellows in the place of the Embroider and Babel plugins.
import type * as Vite from 'vite';
import { babelPluginStandIn } from '../babel/babel-config.js';
import { decodeConfigFiles } from '../config-encodings.js';
import { v2OnlyName } from '../ember-cli/v2-only.js';
import { errorIn } from '../messages.js';
import { relativePath } from '../paths.js';
import { findFile } from '../project-modules.js';
import { interceptOfficialPlugins, withStandIns } from '../stand-ins/intercept.js';
import { officialStandIn } from '../stand-ins/official-packages.js';
import { tailwindPlugins } from '../styles/css-tools.js';
import { readText } from '../text-files.js';
import { bellows, type BellowsOptions } from '../vite.js';

const isOfficial = ({ name }: Vite.Plugin) => /^(bellows:(embroider|babel)-placeholder|embroider-.*|vite-plugin-ember-(config|browser-targets)|rollup-hbs-plugin|babel)$/.test(name);

/** Whether the config has `ember()` and no `classicEmberSupport()`. */
function isV2Only(plugins: Vite.Plugin[]): boolean {
  const parts = plugins.filter(({ name }) => name === 'bellows:embroider-placeholder');
  return parts.length > 0 && !parts.some(({ api }) => api?.isClassic);
}

async function flatten(option: Vite.PluginOption): Promise<Vite.Plugin[]> {
  const value = await option;
  return Array.isArray(value) ? (await Promise.all(value.map(flatten))).flat() : value ? [value as Vite.Plugin] : [];
}

export function findViteConfig(root: string): string | undefined {
  return findFile(root, 'vite.config', ['.js', '.mjs', '.ts', '.cjs', '.mts', '.cts']);
}

/** Bundling a config adds nothing to a module that imports only packages and uses none of the names that the bundler fills in. */
function runsAsItIs(file = ''): boolean {
  return file.endsWith('.mjs') && !/(?:from|import)\s*['"][.#/]|import\s*\(|import\.meta|__dirname|__filename|\brequire\b|\.json['"]/.test(readText(file));
}

/** Vite sets it before it loads a config. It must not stay, or Vite would take it for the user's, and pass over .env's. */
async function withDefaultNodeEnv<Result>({ command }: Vite.ConfigEnv, load: () => Promise<Result>): Promise<Result> {
  if (process.env.NODE_ENV) return load();
  const usual = (process.env.NODE_ENV = command === 'build' ? 'production' : 'development');
  try {
    return await load();
  } finally {
    if (process.env.NODE_ENV === usual) delete process.env.NODE_ENV;
  }
}

export async function loadViteConfig(vite: typeof Vite, root: string, environment: Vite.ConfigEnv, file = findViteConfig(root), options?: BellowsOptions): Promise<Vite.InlineConfig> {
  interceptOfficialPlugins();
  // Vite's usual loader bundles the file, and reads only UTF-8.
  const loader = decodeConfigFiles(root).includes(file ?? '') || runsAsItIs(file) ? 'native' : undefined;
  const load = (path: string) => vite.loadConfigFromFile({ isSsrBuild: false, isPreview: false, ...environment }, path, root, 'silent', undefined, loader).catch((error: unknown) => Promise.reject(errorIn(relativePath(root, path), error)));
  const standIn = (path: string) => officialStandIn(path) ?? babelPluginStandIn(path);
  const loaded = file ? await withDefaultNodeEnv(environment, () => withStandIns(standIn, () => load(file))) : null;
  const plugins = await flatten(loaded ? loaded.config.plugins : await tailwindPlugins(root));
  const kept = plugins.filter((plugin) => !isOfficial(plugin) || plugin.name === 'bellows:babel-placeholder');
  if (isV2Only(plugins)) kept.push({ name: v2OnlyName });
  if (!plugins.some(({ name }) => name === 'bellows:configure')) kept.splice(Math.max(0, plugins.findIndex(isOfficial)), 0, ...bellows(options));
  return { root, ...loaded?.config, mode: environment.mode, configFile: false, plugins: kept };
}
