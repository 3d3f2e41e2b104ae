import type { Plugin } from 'vite';
import { chunksPlugins } from './hosts/webpack/chunks-plugin.js';
import { importsPlugins } from './hosts/webpack/imports-plugin.js';
import { sheetsPlugins } from './hosts/webpack/sheets-plugin.js';
import type { BellowsOptions } from './options.js';
import { compilePlugins } from './plugin/compile.js';
import { configurePlugin, type Shared } from './plugin/configure.js';
import { encodingsPlugin } from './plugin/encodings.js';
import { outputPlugin } from './plugin/output.js';
import { pagePlugins } from './plugin/pages.js';
import { missingModulesPlugin, resolvePlugin } from './plugin/resolve.js';
import { servePlugin } from './serve/serve-plugin.js';
import { cssToolsPlugin } from './styles/css-tools.js';
import { scopedSheetPlugins } from './styles/scoped-sheets.js';
import { servedUrlsPlugin } from './styles/served-urls.js';
import { sheetChecksPlugin } from './styles/sheet-checks.js';

export type { BellowsOptions };

/** Builds an Ember app. It takes the place of the Embroider and Babel plugins. */
export function bellows(options: BellowsOptions = {}): Plugin[] {
  const shared = { options } as Shared;
  return [
    configurePlugin(shared),
    cssToolsPlugin(shared),
    ...sheetsPlugins(shared),
    ...importsPlugins(shared),
    ...scopedSheetPlugins(shared),
    sheetChecksPlugin(shared),
    servedUrlsPlugin(shared),
    resolvePlugin(shared),
    missingModulesPlugin(shared),
    encodingsPlugin(shared),
    ...compilePlugins(shared),
    ...pagePlugins(shared),
    ...chunksPlugins(shared),
    outputPlugin(shared),
    servePlugin(shared),
  ];
}
