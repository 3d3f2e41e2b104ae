// Sets up Vite's Sass and CSS modules for an Ember project.
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'vite';
import { callNative } from '../native.js';
import type { Shared } from '../plugin/configure.js';
import { requireFrom, resolveFrom } from '../project-modules.js';
import { type SassOptions, setUpSass } from './sass-options.js';
import { styleSettingsOf } from './settings.js';

export function cssToolsPlugin(shared: Shared): Plugin {
  let isSetUp = false;
  return {
    name: 'bellows:css-tools',
    enforce: 'pre',
    config: () => ({ css: { preprocessorOptions: { scss: {}, sass: {} } } }),

    // Some settings are in ember-cli-build.js, which has not run when Vite asks for its config.
    buildStart() {
      if (isSetUp) return;
      isSetUp = true;
      const { config, vite } = shared.project;
      for (const options of [vite.css.preprocessorOptions!.scss!, vite.css.preprocessorOptions!.sass!]) setUpSass(options as SassOptions, shared);

      const { mode, pattern } = styleSettingsOf(config, vite).cssModules;
      if (vite.css.modules === false) return;
      const generateScopedName = (local: string, file: string) => callNative('nameModuleClass', shared.project.handle, pattern, local, file)![0]!;
      vite.css.modules = { ...vite.css.modules, ...(mode && { scopeBehaviour: mode }), ...(pattern && { generateScopedName }) };
    },
  };
}

/** Tailwind's Vite plugin, for a project that lists it and has no vite.config to add it in. */
export async function tailwindPlugins(root: string): Promise<Plugin[]> {
  const name = '@tailwindcss/vite';
  const { dependencies, devDependencies } = (resolveFrom(root, './package.json') ? requireFrom(root)('./package.json') : {}) as Record<string, object | undefined>;
  const file = name in { ...dependencies, ...devDependencies } && resolveFrom(root, name);
  return file ? ((await import(pathToFileURL(file).href)) as { default(): Plugin[] }).default() : [];
}
