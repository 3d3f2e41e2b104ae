import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin, PluginOption, UserConfig } from 'vite';
import { isClassicApp } from '../ember-cli/build-file.js';
import { fingerprintOptionsOf } from '../ember-cli/tree-hooks.js';
import type { Options } from '../ember-cli/types.js';
import { isMarkedV2Only } from '../ember-cli/v2-only.js';
import { NeedsOwnWebpack } from '../hosts/classic/kind.js';
import { viteConfigFor } from '../hosts/webpack/vite-config.js';
import type { BellowsOptions } from '../options.js';
import { extensions } from '../stand-ins/vite-plugins.js';
import { classicOutputOf } from './classic-output.js';
import { buildsTests, Project, type ProjectConfig, runProjectConfig } from './project.js';
import { targetsOf, type ViteTargets } from './targets.js';
import { minifierFor } from './terser-options.js';

/** What the plugins share. The project is there from `configResolved` on. */
export interface Shared {
  project: Project;
  options: BellowsOptions;
  /** Where the development server sends what it does not answer. */
  proxy?: string;
  /** Set when the development server is bundling. */
  hot?: {
    isPatching(): boolean;
    noteCompiled(id: string, readsThroughCells: string[], companions: string[]): void;
  };
  /** Set to spare running the config files again. */
  knownConfig?: ProjectConfig;
}

function inlineBabelOptions(plugins: PluginOption): Options {
  const placeholder = [plugins].flat(Infinity as 1).find((plugin) => (plugin as Plugin | null)?.name === 'bellows:babel-placeholder');
  return ((placeholder as Plugin | undefined)?.api ?? {}) as Options;
}

function pagesOf(root: string, mode: string): Record<string, string> {
  const hasTests = buildsTests(mode) && existsSync(join(root, 'tests/index.html'));
  const hasApp = existsSync(join(root, 'index.html')) || isClassicApp(root);
  return { ...(hasApp && { main: join(root, 'index.html') }), ...(hasTests && { tests: join(root, 'tests/index.html') }) };
}

/** Vite only reads the .env file that sets NODE_ENV later, and config files must already see the mode's. */
async function inMode<Result>(mode: string, run: () => Promise<Result>): Promise<Result> {
  const outer = process.env.NODE_ENV;
  if (mode === 'development') process.env.NODE_ENV = mode;
  try {
    return await run();
  } finally {
    process.env.NODE_ENV = outer ?? 'production';
  }
}

/** With `prepend`, broccoli-asset-rev would give the bundles another host. */
function prependedUrls({ setup }: ProjectConfig): UserConfig['experimental'] {
  const prepend = setup.isClassic && !setup.embroider && fingerprintOptionsOf(setup.app)?.prepend;
  return prepend ? { renderBuiltUrl: (file, { type }) => (type === 'asset' ? prepend + file : undefined) } : undefined;
}

function usualConfig(config: ProjectConfig, user: UserConfig, mode: string, target: string[]): UserConfig {
  const root = resolve(user.root ?? '.');
  const { app, isClassic, webpack, page } = config.setup;
  const { entries, experimental, ...imports } = config.autoImport.viteConfig(root, ['module', 'browser', 'development|production']);
  const build = user.build ?? {};
  const input = (build.rolldownOptions ?? build.rollupOptions)?.input ? undefined : { ...pagesOf(root, mode), ...entries };
  const { keepNames, ...classic } = isClassic && !webpack ? classicOutputOf(app, mode, build) : {};
  const { minify, output: minifyOptions } = mode === 'production' ? minifierFor(build, target) : {};
  const output = { ...(keepNames && { keepNames }), ...(minifyOptions && { minify: minifyOptions }) };
  return {
    ...imports,
    experimental: { ...prependedUrls(config), ...experimental },
    base: user.base ?? (isClassic ? page.config.rootURL || './' : undefined),
    resolve: {
      ...imports.resolve,

      // Webpack does not read `jsnext:main`, and a package that has it may load its CommonJS self too.
      mainFields: isClassic && !user.resolve?.mainFields ? ['browser', 'module'] : undefined,
      extensions: user.resolve?.extensions ? undefined : extensions,
    },
    css: { lightningcss: { errorRecovery: true } },

    // The compiler strips types itself, as the project's Babel config would, whatever tsconfig.json says.
    oxc: user.oxc ?? { include: /\.[jt]sx$/ },
    server: { port: user.server?.port ?? 4200 },
    build: {
      ...classic,
      ...(minify && { minify }),
      rolldownOptions: {
        input,
        checks: { pluginTimings: false, ...(webpack && { emptyImportMeta: false }) },
        shimMissingExports: isClassic,
        ...(Object.keys(output).length > 0 && { output }),
      },
    },
  };
}

export function configurePlugin(shared: Shared): Plugin {
  let config: ProjectConfig;
  return {
    name: 'bellows:configure',
    enforce: 'pre',
    api: shared,
    async config(user, { mode, command }): Promise<UserConfig> {
      const root = resolve(user.root ?? '.');
      const [babel, isV2Only] = [inlineBabelOptions(user.plugins), isMarkedV2Only(user.plugins)];
      const runConfig = () => runProjectConfig(root, mode, shared.options, babel, command === 'build', isV2Only);
      config = shared.knownConfig ?? (await inMode(mode, runConfig));

      // A project without a .env file still gets Ember's development build when it asks for one.
      if (mode === 'development' || config.mode === 'test') process.env.VITE_USER_NODE_ENV ??= 'development';
      const { build: targets, hasInternetExplorer } = user.build?.target === undefined ? await targetsOf(root) : ({ build: {} } as ViteTargets);
      const target = [user.build?.target || targets.target || 'es2022'].flat();
      const usual = usualConfig(config, user, mode, target);
      Object.assign(usual.build!, targets);
      if (!config.setup.webpack) return usual;

      const isForOutput = command === 'build' && !shared.hot;
      if (isForOutput && hasInternetExplorer) throw new NeedsOwnWebpack('the old browsers in config/targets.js');
      const { css, build, ...rest } = viteConfigFor(config, shared, user, isForOutput, target);
      const rolldownOptions = { ...usual.build!.rolldownOptions, ...build!.rolldownOptions };
      return { ...usual, ...rest, css: { ...usual.css, ...css }, build: { ...usual.build, ...build, rolldownOptions } };
    },

    configResolved(vite) {
      shared.project = new Project(config, vite, { isHot: shared.hot !== undefined });
    },
  };
}
