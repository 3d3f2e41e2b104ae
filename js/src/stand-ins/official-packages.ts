import { join } from 'node:path';
import { isClassicApp } from '../ember-cli/app-setup.js';
import { compatBuild, EmberApp, wantsRealEmberApp } from '../ember-cli/build-file.js';
import type { AppModel, Options } from '../ember-cli/types.js';
import { scopedCssStandIn } from '../styles/stand-ins.js';
import { readText } from '../text-files.js';
import { buildMacros, MacrosConfig } from './macros-config.js';
import { native } from './native-transform.js';
import * as vitePlugins from './vite-plugins.js';

/** Only a classic build asks a v2 addon whether it wants to be left out. */
function addonV1Shim(folder: string, { disabled }: { disabled?(options: Options): boolean } = {}): object {
  return {
    name: (JSON.parse(readText(join(folder, 'package.json'))) as { name: string }).name,
    isEnabled(this: { app: AppModel }) {
      return !(disabled && isClassicApp(this.app.project.root) && disabled(this.app.options));
    },
  };
}

const none = () => [];
const compatBabel = {
  babelCompatSupport: none,
  templateCompatSupport: none,
  pluginsFromV1Addons: none,
  transformsFromV1Addons: none,
  templateMacros: none,
  babelMacros: none,
  oldDebugMacros: none,
  looseModeSupport: () => native('loose-mode'),
  templateColocation: () => native('colocation'),
};

const compat = {
  compatBuild,
  prebuild: (app: object, options?: object) => compatBuild(app, undefined, options),
  recommendedOptions: { safe: {}, optimized: { staticInvokables: true } },
  V1Addon: Object,
};

const byFile: [RegExp, () => unknown][] = [
  [/\/ember-cli\/lib\/broccoli\/ember-app\.js$/, () => (wantsRealEmberApp ? undefined : EmberApp)],
  [/\/@embroider\/compat\/(dist\/)?src\/index\.js$/, () => compat],
  [/\/@embroider\/compat\/(dist\/)?src\/babel\.js$/, () => compatBabel],
  [/\/@embroider\/macros\/src\/node\.js$/, () => ({ MacrosConfig, isEmbroiderMacrosPlugin: () => false })],
  [/\/@embroider\/macros\/src\/babel\.js$/, () => ({ buildMacros })],
  [/\/@embroider\/addon-shim\/(dist\/)?(src\/)?index\.js$/, () => ({ addonV1Shim })],
  [/\/@embroider\/webpack\/(dist\/)?src\/ember-webpack\.js$/, () => ({ Webpack: 'webpack' })],
  [/\/(@embroider\/vite\/index|@rollup\/plugin-babel\/dist\/cjs\/index)\.c?js$/, () => ({ ...vitePlugins })],
];

/** The light version of an official module that config files load, but whose work Bellows does. */
export function officialStandIn(file: string): unknown {
  return byFile.find(([pattern]) => pattern.test(file))?.[1]() ?? scopedCssStandIn(file);
}
