// What config files get from ember-scoped-css and glimmer-scoped-css, whose work the compiler does.
import { native } from '../stand-ins/native-transform.js';

export const placeholderName = 'bellows:scoped-css-placeholder';

/** Serves as a Vite plugin, a Babel plugin and a template transform, and keeps the options that it was given. */
const plugin = (options: object = {}) => ({ name: placeholderName, bellowsTransform: 'scoped-css', api: options });

export const scopedCSS = Object.assign(plugin, { template: plugin, vite: plugin, rollup: plugin, babel: plugin, bellowsTransform: 'scoped-css' });
export const babelPlugin = native('scoped-css');
export { scopedCSS as createPlugin, scopedCSS as default, scopedCSS as scopedCssUnplugin, scopedCSS as templatePlugin };

const ember = { scopedCSS, babelPlugin, createPlugin: plugin, scopedCssUnplugin: scopedCSS, templatePlugin: plugin };
const glimmer = { scopedCSS, scopedCSSTransform: babelPlugin, generateScopedCSSPlugin: plugin, installScopedCSS() {}, GlimmerScopedCSSWebpackPlugin: Object };

export function scopedCssStandIn(file: string): object | undefined {
  if (/\/ember-scoped-css\/dist\/cjs\/(all|babel|index|rollup|vite)\.cjs$/.test(file)) return { ...ember };
  if (/\/glimmer-scoped-css\/dist\/(index|rollup|webpack)\.js$/.test(file)) return { ...glimmer };
  return /\/(ember-scoped-css\/dist\/cjs\/(babel|template)-plugin\.cjs|glimmer-scoped-css\/dist\/ast-transform\.js)$/.test(file) ? Object.assign(scopedCSS.bind(null), ember, babelPlugin) : undefined;
}
