// A v2 addon that is linked into an app, and what either server must do with its builds.
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { markPage, shows } from '../classic/swap-app.mjs';
import { link } from '../styles/style-app.mjs';
import { scratchFolder, writeFiles } from '../support/apps.mjs';
import { fixtures } from '../support/paths.mjs';

/** As the addon's own build leaves it, with its decorators applied. */
const builtFiles = (version, folder = 'dist') => ({
  [`${folder}/components/clicker.js`]: `import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { on } from '@ember/modifier';
import { setComponentTemplate } from '@ember/component';
import { precompileTemplate } from '@ember/template-compilation';
import { g, i } from 'decorator-transforms/runtime-esm';
import { version } from '../version.js';
class Clicker extends Component {
  static { g(this.prototype, 'count', [tracked], function () { return 0; }); }
  #count = (i(this, 'count'), void 0);
  add = () => this.count++;
  static {
    setComponentTemplate(precompileTemplate(
      '<button id="clicker" {{on "click" this.add}}>{{version}} {{this.count}}</button>',
      { strictMode: true, scope: () => ({ on, version }) },
    ), this);
  }
}
export { Clicker as default };`,
  [`${folder}/_app_/components/clicker.js`]: "export { default } from 'buttons/components/clicker';",
  [`${folder}/version.js`]: `export const version = '${version}';`,
  [`${folder}/setup.js`]: 'export const isSetUp = true;',
});

const manifest = {
  name: 'buttons',
  version: '1.0.0',
  keywords: ['ember-addon'],
  'ember-addon': {
    version: 2,
    type: 'addon',
    main: 'addon-main.cjs',
    'app-js': { './components/clicker.js': './dist/_app_/components/clicker.js' },
  },
  exports: { './*': './dist/*.js', './addon-main.js': './addon-main.cjs' },
  dependencies: { '@embroider/addon-shim': '*', 'decorator-transforms': '*' },
};

/** The app must list `buttons` itself. Gives the addon's folder. */
export function linkAddon(root) {
  const main = "module.exports = require('@embroider/addon-shim').addonV1Shim(__dirname);";
  const addon = writeFiles(scratchFolder(), { 'package.json': manifest, 'addon-main.cjs': main, ...builtFiles('v1') });
  link(addon, join(root, 'node_modules/buttons'));
  for (const name of Object.keys(manifest.dependencies)) {
    link(join(fixtures, 'stock/node_modules', name), join(addon, 'node_modules', name));
  }
  return addon;
}

/** Each build writes every file: in place, or as a new folder. */
export async function checkLinkedAddon(addon, page) {
  await shows(page, '#clicker', 'v1 0');
  const checkSameLoad = await markPage(page);
  await page.click('#clicker');
  writeFiles(addon, { ...builtFiles('v2'), 'package.json': manifest });
  await shows(page, '#clicker', 'v2 1');
  for (const version of ['v3', 'v4']) {
    writeFiles(addon, builtFiles(version, 'next'));
    renameSync(join(addon, 'dist'), join(addon, `old-${version}`));
    renameSync(join(addon, 'next'), join(addon, 'dist'));
    await shows(page, '#clicker', `${version} 1`);
  }
  await checkSameLoad();
}
