import { compatBuild, EmberApp, wantsRealEmberApp } from '../ember-cli/build-file.js';
import { Webpack } from '../hosts/webpack/settings.js';
import { scopedCssStandIn } from '../styles/stand-ins.js';
import { addonV1Shim } from './addon-shim.js';
import { buildMacros, MacrosConfig } from './macros-config.js';
import { native } from './native-transform.js';
import * as vitePlugins from './vite-plugins.js';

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
  recommendedOptions: { safe: {}, optimized: { staticInvokables: true, staticAddonTrees: true, staticAddonTestSupportTrees: true } },
  V1Addon: Object,
};

const byFile: [RegExp, () => unknown][] = [
  [/\/ember-cli\/lib\/broccoli\/ember-app\.js$/, () => (wantsRealEmberApp ? undefined : EmberApp)],
  [/\/@embroider\/compat\/(dist\/)?src\/index\.js$/, () => compat],
  [/\/@embroider\/compat\/(dist\/)?src\/babel\.js$/, () => compatBabel],
  [/\/@embroider\/macros\/src\/node\.js$/, () => ({ MacrosConfig, isEmbroiderMacrosPlugin: () => false })],
  [/\/@embroider\/macros\/src\/babel\.js$/, () => ({ buildMacros })],
  [/\/@embroider\/addon-shim\/(dist\/)?(src\/)?index\.js$/, () => ({ addonV1Shim })],
  [/\/@embroider\/webpack\/(dist\/)?src\/ember-webpack\.js$/, () => ({ Webpack })],
  [/\/(@embroider\/vite\/index|@rollup\/plugin-babel\/dist\/cjs\/index)\.c?js$/, () => ({ ...vitePlugins })],
];

/** These webpack plugins never run, so the large packages that they load are not needed. */
const translatedPlugins = /[\\/]webpack-(subresource-integrity-embroider|retry-chunk-load-plugin[\\/]dist)[\\/]index\.js$/;

/** The light version of an official module that config files load, but whose work Bellows does. */
export function officialStandIn(file: string, requiredBy = ''): unknown {
  if (translatedPlugins.test(requiredBy) && /\/node_modules\/(jsdom|prettier)\//.test(file)) return {};
  return byFile.find(([pattern]) => pattern.test(file))?.[1]() ?? scopedCssStandIn(file);
}
