// The stylesheets that modules import: the project's own postcss-loader runs, and its css-loader names the classes.
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import type { CSSModulesOptions, Plugin, Rolldown } from 'vite';
import { notice } from '../../messages.js';
import type { Shared } from '../../plugin/configure.js';
import type { ProjectConfig } from '../../plugin/project.js';
import { requireFrom, requirePackage, resolveFrom } from '../../project-modules.js';
import { sheetSuffix } from '../../styles/sheet-ids.js';
import type { Options } from './options.js';
import type { PostcssRule } from './rules.js';
import { stagedAppOf, stagedPathOf } from './staged-paths.js';

/** Makes Vite take a file for a CSS module. */
const moduleQuery = '?as.module.css';

interface LoaderOptions {
  modules: false | { mode: string; exportGlobals: boolean; exportLocalsConvention: string };
}

interface CssLoaderTools {
  normalizeOptions(options: Options, context: object): LoaderOptions;
  getModulesPlugins(options: LoaderOptions, context: object): unknown[];
}

interface Sheet {
  root: { first: { selector: string } };
}

type Postcss = (plugins: unknown[]) => { process(css: string, options: object): Sheet };

/** Undefined unless the project asks its css-loader for modules. */
function cssLoaderOf(config: ProjectConfig) {
  const { home, cssLoaderOptions } = config.setup.webpack!;
  const file = cssLoaderOptions.modules ? resolveFrom(home, 'css-loader/dist/utils.js') : undefined;
  if (!file) return undefined;
  const load = requireFrom(dirname(file));
  const tools = load(file) as CssLoaderTools;

  function contextOf(sheet: string): object {
    const resourcePath = stagedPathOf(sheet, config);

    // In production another loader asks for the sheet by this name, which becomes part of each hash.
    const matchResource = config.mode === 'production' ? resourcePath : undefined;
    return { resourcePath, rootContext: stagedAppOf(config.root), _module: { matchResource }, emitWarning() {} };
  }
  const optionsFor = (sheet: string) => tools.normalizeOptions(cssLoaderOptions, contextOf(sheet));

  /** As it stands in a selector, with its escapes. */
  function nameOf(local: string, id: string): string {
    const sheet = id.split('?')[0]!;
    const plugins = tools.getModulesPlugins(optionsFor(sheet), contextOf(sheet));
    const selector = local.replace(/[^\w-]/g, String.raw`\$&`);
    const { root } = (load('postcss') as Postcss)(plugins).process(`:local(.${selector}) {}`, { from: sheet });
    return root.first.selector.slice(1);
  }
  return { modulesOf: (sheet: string) => optionsFor(sheet).modules, nameOf };
}

function runLoader({ loader, options }: PostcssRule, css: string, file: string, config: ProjectConfig, bundler: Rolldown.PluginContext): Promise<string> {
  const run = requirePackage<(this: object, css: string) => Promise<void>>(config.root, loader, 'A rule of webpack');
  return new Promise((resolve, reject) => {
    const context = {
      fs,
      mode: config.mode === 'production' ? 'production' : 'development',
      resourcePath: file,
      context: dirname(file),
      rootContext: stagedAppOf(config.root),
      sourceMap: false,
      getOptions: () => ({ ...options, sourceMap: false }),
      async: () => (error: Error | null, output: string) => (error ? reject(error) : resolve(output)),
      addDependency: (path: string) => bundler.addWatchFile(path),
      addContextDependency: (path: string) => bundler.addWatchFile(path),
      addBuildDependency() {},
      addMissingDependency() {},
      emitFile: (fileName: string, source: string) => bundler.emitFile({ type: 'asset', fileName, source }),
      emitWarning: (warning: Error) => notice(warning.message),
      emitError: reject,
    };
    run.call(context, css).catch(reject);
  });
}

export function sheetsPlugins(shared: Shared): Plugin[] {
  let cssLoader: ReturnType<typeof cssLoaderOf>;
  const settings = () => shared.project.config.setup.webpack;
  const sheetIds = { include: /\.css(\?|$)/, exclude: [sheetSuffix, /[?&](raw|url|inline)(&|$)/] };
  return [
    {
      name: 'bellows:webpack-postcss',
      enforce: 'pre',
      applyToEnvironment: () => Boolean(settings()?.postcssRules.length),
      transform: {
        filter: { id: sheetIds },
        async handler(css, id) {
          const { config } = shared.project;
          const file = id.split('?')[0]!;

          // Embroider links the app's stylesheet itself.
          if (id.endsWith('?direct') || file === `${config.root}/app/styles/app.css`) return undefined;
          const rules = settings()!.postcssRules.filter(({ matches }) => matches(stagedPathOf(file, config), ''));
          for (const rule of rules.toReversed()) css = await runLoader(rule, css, file, config, this);
          return { code: css, map: null };
        },
      },
    },
    {
      name: 'bellows:webpack-css-modules',
      enforce: 'pre',
      applyToEnvironment: () => Boolean(settings()?.cssLoaderOptions.modules),
      buildStart() {
        const { config, vite } = shared.project;
        const loader = (cssLoader ??= cssLoaderOf(config));
        if (!loader || config.options.cssModules?.pattern) return;
        const { exportGlobals, exportLocalsConvention = 'asIs' } = Object(settings()!.cssLoaderOptions.modules) as Options;
        const isGlobal = (id: string) => (loader.modulesOf(id.split('?')[0]!) || { mode: 'global' }).mode === 'global';
        vite.css.modules = {
          scopeBehaviour: 'local',
          globalModulePaths: [{ [Symbol.match]: isGlobal }],
          generateScopedName: loader.nameOf,
          exportGlobals,
          localsConvention: exportLocalsConvention === 'asIs' ? undefined : exportLocalsConvention,
        } as unknown as CSSModulesOptions;
      },
      resolveId: {
        filter: { id: { include: /^[^?]*\.css$/, exclude: [sheetSuffix, /\.module\.css$/] } },
        async handler(specifier, importer, options) {
          const found = await this.resolve(specifier, importer, { ...options, skipSelf: true });
          const modules = found && importer && !found.id.startsWith('\0') && cssLoader?.modulesOf(found.id);
          if (!modules) return found;
          const isPlain = modules.mode === 'global' && !/:(local|global)\b|@value\b/.test(fs.readFileSync(found.id, 'utf8'));
          return isPlain ? found : found.id + moduleQuery;
        },
      },
    },
    {
      // Vite would drop a module of which no name is used, with its global rules.
      name: 'bellows:webpack-keep-sheets',
      enforce: 'post',
      applyToEnvironment: () => Boolean(settings()?.cssLoaderOptions.modules),
      transform: {
        order: 'post',
        filter: { id: /\.module\.css$/ },
        handler: (code) => ({ code, map: null, moduleSideEffects: 'no-treeshake' }),
      },
    },
  ];
}
