import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin, PluginOption, UserConfig } from 'vite';
import { isClassicApp } from '../ember-cli/app-setup.js';
import type { Options } from '../ember-cli/types.js';
import type { BellowsOptions } from '../options.js';
import { extensions } from '../stand-ins/vite-plugins.js';
import { buildsTests, Project, type ProjectConfig, runProjectConfig } from './project.js';
import { targetsOf } from './targets.js';

/** What the plugins share. The project is there from `configResolved` on. */
export interface Shared {
  project: Project;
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

export function configurePlugin(shared: Shared, options: BellowsOptions): Plugin {
  let run: () => Promise<ProjectConfig>;
  return {
    name: 'bellows:configure',
    enforce: 'pre',
    async config(user, { mode }): Promise<UserConfig> {
      const root = resolve(user.root ?? '.');
      let running: Promise<ProjectConfig> | undefined;
      run = () => (running ??= runProjectConfig(root, mode, options, inlineBabelOptions(user.plugins)));

      // A classic app has neither a .env file to choose its mode nor a Vite config to give its base.
      const isClassic = isClassicApp(root);
      if (isClassic) process.env.NODE_ENV = mode === 'production' ? mode : 'development';
      const classic = isClassic ? (await run()).setup : undefined;
      const build = user.build ?? {};
      return {
        base: user.base ?? (classic && (classic.page.config.rootURL || './')),
        resolve: user.resolve?.extensions ? {} : { extensions },
        css: { lightningcss: { errorRecovery: true } },
        // The compiler strips types itself, as the project's Babel config would, whatever tsconfig.json says.
        oxc: user.oxc ?? { include: /\.[jt]sx$/ },
        server: { port: user.server?.port ?? 4200 },
        build: {
          ...(build.target === undefined && (await targetsOf(root))),
          rolldownOptions: { input: (build.rolldownOptions ?? build.rollupOptions)?.input ? undefined : pagesOf(root, mode), checks: { pluginTimings: false }, shimMissingExports: isClassic },
        },
      };
    },

    async configResolved(vite) {
      shared.project = new Project(await run(), vite);
    },
  };
}
