// Leads imports where the project's webpack config would: aliases, fallbacks, externals, ignored modules and assets.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, extname, posix } from 'node:path';
import { lookup } from 'mrmime';
import type { Plugin, Rolldown } from 'vite';
import { findExternal } from '../../engines/bundle/externals.js';
import { isForWebpack, webpackOnlySigns } from '../../engines/bundle/webpack-code.js';
import { relativePath } from '../../paths.js';
import type { Shared } from '../../plugin/configure.js';
import { generatedPrefix } from '../../plugin/generated-modules.js';
import type { Project } from '../../plugin/project.js';
import { sheetSuffix } from '../../styles/sheet-ids.js';
import { NeedsOwnWebpack } from '../classic/kind.js';
import { assetNameOf, type AssetRule, isInlined } from './rules.js';
import type { WebpackSettings } from './settings.js';
import { stagedAppOf, stagedPathOf } from './staged-paths.js';

const emptyModule = '\0webpack:empty';
const ignoredPrefix = '\0webpack:ignored/';

/** A name is a prefix, unless it ends with `$`. Undefined if none fits. */
export function redirect(targets: Record<string, string | false>, specifier: string): string | false | undefined {
  for (const [name, target] of Object.entries(targets)) {
    if (name !== `${specifier}$` && name !== specifier && !specifier.startsWith(`${name}/`)) continue;
    if (target === false) return false;
    if (`${specifier}/`.startsWith(`${target}/`)) continue;
    return name.endsWith('$') ? target : target + specifier.slice(name.length);
  }
  return undefined;
}

/** The starts of the imports that the config may lead elsewhere. Undefined if it may want any. */
export function redirectedImports({ alias, externals, ignored }: WebpackSettings): string[] | undefined {
  const isList = (external: unknown) => typeof external === 'string' || external?.constructor === Object;
  if (!externals.every(isList)) return undefined;

  // What follows a dot is relative, and such imports of packages always reach the bundler.
  if (ignored.some(({ request }) => !request.source.startsWith(String.raw`^\.`))) return undefined;
  const names = externals.flatMap((external) => (typeof external === 'string' ? external : Object.keys(external as object)));
  return [...Object.keys(alias).map((name) => name.replace(/\$$/, '')), ...names];
}

export function assetRuleFor(id: string, { config }: Project): AssetRule | undefined {
  const [file, query] = id.split(/(?=\?)/) as [string, string?];
  const path = stagedPathOf(file, config);
  return config.setup.webpack!.assetRules.findLast(({ matches }) => matches(path, query ?? ''));
}

export function assetNameFor(rule: AssetRule, file: string, content: Uint8Array | string, { config }: Project): string {
  return assetNameOf(rule, posix.relative(stagedAppOf(config.root), stagedPathOf(file, config)), content);
}

function loadAsset(context: Rolldown.PluginContext, id: string, shared: Shared): Rolldown.LoadResult {
  const { project } = shared;
  const rule = assetRuleFor(id, project);
  if (!rule) return undefined;
  const file = id.split('?')[0]!;
  const content = readFileSync(file);
  context.addWatchFile(file);

  let value: string;
  if (rule.type === 'asset/source') {
    value = content.toString();
  } else if (isInlined(rule, content)) {
    value = `data:${lookup(extname(file)) ?? 'application/octet-stream'};base64,${content.toString('base64')}`;
  } else {
    const fileName = assetNameFor(rule, file, content, project);
    context.emitFile({ type: 'asset', fileName, source: content });
    value = project.vite.base + fileName;
  }
  return { code: `export default ${JSON.stringify(value)};`, moduleType: 'js', moduleSideEffects: false };
}

export function importsPlugins(shared: Shared): Plugin[] {
  const settings = () => shared.project.config.setup.webpack!;
  const applies = (isNeeded: (webpack: WebpackSettings) => unknown) => () =>
    shared.project.vite.command === 'build' && settings() !== undefined && Boolean(isNeeded(settings()));
  return [
    {
      name: 'bellows:webpack-redirects',
      enforce: 'pre',
      applyToEnvironment: applies(({ alias, externals, ignored }) => Object.keys(alias).length + externals.length + ignored.length),
      resolveId: {
        filter: { id: { exclude: /^[/\0]/ } },
        async handler(specifier, importer, options) {
          if (!importer) return undefined;
          const { alias, externals, ignored } = settings();
          const isIgnored = ignored.some(({ request, folder }) => request.test(specifier) && (folder?.test(dirname(importer)) ?? true));
          if (isIgnored) return ignoredPrefix + specifier;
          const external = await findExternal(externals, specifier, importer);
          if (external) return generatedPrefix + ('module' in external ? `amd/${external.module}` : `global/${external.global}`);

          const target = redirect(alias, specifier);
          if (target === undefined) return undefined;
          return target === false ? emptyModule : this.resolve(target, importer, { ...options, skipSelf: true });
        },
      },
    },
    {
      name: 'bellows:webpack-fallbacks',
      enforce: 'pre',
      applyToEnvironment: applies(({ fallback }) => Object.keys(fallback).length),
      resolveId: {
        filter: { id: /^[^./\0]/ },
        async handler(specifier, importer, options) {
          const target = redirect(settings().fallback, specifier);
          if (target === undefined) return undefined;

          // Vite has a stand-in for each of Node's modules, which must not count as found.
          const found = await this.resolve(specifier, importer, { ...options, skipSelf: true, custom: { isProbe: true } });
          if (found && !found.id.includes('vite-browser-external')) return found;
          return target === false ? emptyModule : this.resolve(target, importer, { ...options, skipSelf: true });
        },
      },
    },
    {
      name: 'bellows:webpack-modules',
      enforce: 'pre',
      applyToEnvironment: applies(() => true),

      // To webpack, a path with a slash in front starts in the app.
      resolveId: {
        filter: { id: { include: /^\/(?!@)/, exclude: /\.([cm]?js|ts|g[jt]s|hbs|html)$|\?/ } },
        handler(path, importer, options) {
          const { config } = shared.project;
          if (!importer || existsSync(path) || sheetSuffix.test(path)) return undefined;
          return this.resolve(config.setup.page.config.modulePrefix + path, importer, { ...options, custom: { isProbe: true } });
        },
      },
      load: {
        filter: { id: { exclude: [/\.([cm]?js|ts|g[jt]s|hbs|s?css)$/, /\?component|^\0bellows:/] } },
        handler(id) {
          if (id === emptyModule) return 'module.exports = {};';
          if (!id.startsWith(ignoredPrefix)) return id.startsWith('\0') ? undefined : loadAsset(this, id, shared);
          const message = JSON.stringify(`Cannot find module '${id.slice(ignoredPrefix.length)}'`);
          return `module.exports = {};\nthrow Object.assign(new Error(${message}), { code: 'MODULE_NOT_FOUND' });`;
        },
      },
      transform: {
        filter: { id: { include: /\.([cm]?js|ts|g[jt]s)$/, exclude: /^\0/ }, code: webpackOnlySigns },
        handler(code, id) {
          // The server's modules are ES modules, in which a file's URL works as it is.
          if (!isForWebpack(shared.hot ? code.replaceAll('import.meta.url', '') : code)) return;
          const file = relativePath(shared.project.config.root, id).replace(/^.*node_modules\//, '');
          throw new NeedsOwnWebpack(`code for webpack alone in ${file}`);
        },
      },
    },
  ];
}
