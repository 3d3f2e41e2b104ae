// The generated modules that are made from config values. Those that list files come from the native side.
import { relative } from 'node:path';
import { callNative } from '../native.js';
import { type Project, runtimeFolder } from './project.js';

export const generatedPrefix = '\0bellows:';
export const classicEntries = { app: '/@bellows/app.js', tests: '/@bellows/tests.js' };

const quote = (value: unknown) => JSON.stringify(value);
const importOf = (name: string) => quote(generatedPrefix + name);

export function generate(project: Project, id: string): string | undefined {
  const { root, setup, macros } = project.config;
  const { config, slots } = setup.page;
  const name = id.slice(generatedPrefix.length);
  switch (name) {
    case 'macros': {
      const packages = Object.fromEntries(Object.entries(macros.packages).map(([folder, value]) => [relative(root, folder).replaceAll('\\', '/') || '.', value]));
      const runtime = quote(`${runtimeFolder}/macros.js`);
      return `import { start } from ${runtime};\nexport * from ${runtime};\nstart(${quote(packages)}, ${quote(macros.global)});`;
    }
    case 'config':
      return setup.app.options.storeConfigInMeta
        ? `export default JSON.parse(decodeURIComponent(document.querySelector(${quote(`meta[name="${config.modulePrefix}/config/environment"]`)}).content));`
        : `export default window.runningTests ? ${quote(setup.testPage.config)} : ${quote(config)};`;
    case 'classic-app': {
      const boot = setup.app.options.autoRun ? `if (!window.runningTests) window.require(${quote(`${config.modulePrefix}/app`)}).default.create(${quote(config.APP ?? {})});` : '';
      return `import ${importOf('app-modules')};\n${boot}\n{ const { require } = window;\n${slots['app-boot']}\n}`;
    }
    case 'classic-tests':
      return `import 'ember-testing';\nimport ${importOf('app-modules')};\nimport ${importOf('test-modules')};\nwindow.require(${quote(`${config.modulePrefix}/tests/test-helper`)});`;
    case 'amd/require':
      return `const load = window.require;\nexport default load;\nexport const has = (name) => load.has(name);`;
    default:
      return name.startsWith('amd/') ? `module.exports = window.require(${quote(name.slice('amd/'.length))});` : callNative('generate', project.handle, id)![0];
  }
}
