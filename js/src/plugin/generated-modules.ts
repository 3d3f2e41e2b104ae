// The generated modules that are made from config values. Those that list files come from the native side.
import { isBeyondEmbroider } from '../hosts/webpack/app-sheet.js';
import { callNative } from '../native.js';
import { relativePath } from '../paths.js';
import { amdUsageOf } from './amd-usage.js';
import { runLateScripts } from './late-scripts.js';
import { runtimeFolder } from './project-settings.js';
import type { Project } from './project.js';
import { appStylesheetOf, bundledFetchScript } from './vendor-files.js';

export const generatedPrefix = '\0bellows:';
export const classicEntries = { app: '/@bellows/app.js', tests: '/@bellows/tests.js' };

const quote = (value: unknown) => JSON.stringify(value);
const importOf = (name: string) => quote(generatedPrefix + name);
const defineEmberGlobal = `require('@ember/-internals/bootstrap');\n`;
const defineModules = `import ${importOf('vendor-dependencies')};\nimport ${importOf('app-modules')};\n`;

/** Addons' code, which expects the AMD loader's `require`. */
const inline = (...codes: (string | undefined)[]) => `{ const { require } = window;\n${codes.join('\n;')}\n}\n`;

/** A build for webpack has no page of Vite's, so a stylesheet that only Vite can build joins the bundle. */
function sheetImportOf(project: Project): string {
  const isInBundle = project.config.setup.webpack && !project.isServed && isBeyondEmbroider(project.config);
  return isInBundle ? `import ${quote(appStylesheetOf(project, 'app.css'))};\n` : '';
}

export function generate(project: Project, id: string): string | undefined {
  const { root, setup, macros } = project.config;
  const { config, slots } = setup.page;
  const name = id.slice(generatedPrefix.length);
  switch (name) {
    case 'macros': {
      const packages = Object.fromEntries(Object.entries(macros.packages).map(([folder, value]) => [relativePath(root, folder) || '.', value]));
      const runtime = quote(`${runtimeFolder}/macros.js`);
      return `import { start } from ${runtime};\nexport * from ${runtime};\nstart(${quote(packages)}, ${quote(macros.global)});`;
    }
    case 'config':
      return setup.app.options.storeConfigInMeta
        ? `export default JSON.parse(decodeURIComponent(document.querySelector(${quote(`meta[name=${quote(`${config.modulePrefix}/config/environment`)}]`)}).content));`
        : `export default window.runningTests ? ${quote(setup.testPage.config)} : ${quote(config)};`;
    case 'vendor-dependencies': {
      const definitions = amdUsageOf(project).wanted.map((module) => `window.define(${quote(module)}, [], () => require(${quote(module)}));\n`).join('');
      return definitions + (project.files.emberVersion?.startsWith('3.') ? defineEmberGlobal : '') + runLateScripts;
    }
    case 'classic-app': {
      const boot = setup.app.options.autoRun ? `if (!window.runningTests) window.require(${quote(`${config.modulePrefix}/app`)}).default.create(${quote(config.APP ?? {})});` : '';

      // Embroider takes the addons' way to boot only in the place of its own.
      const custom = setup.webpack && boot ? '' : slots['app-boot'];
      return `${defineModules}${sheetImportOf(project)}${inline(slots['app-prefix'], slots['app-suffix'])}${boot}\n${inline(custom)}`;
    }
    case 'classic-tests': {
      const imports = `import 'ember-testing';\n${defineModules}${sheetImportOf(project)}import ${importOf('test-modules')};\n`;
      const start = `window.require(${quote(`${config.modulePrefix}/tests/test-helper`)});\n`;
      return `${imports}${inline(slots['tests-prefix'], slots['tests-suffix'])}${start}window.EmberENV.TESTS_FILE_LOADED = true;`;
    }
    case 'amd/require':
      return `const load = window.require;\nexport default load;\nexport const has = (name) => load.has(name);`;
    case 'names/amd/fetch':
      return `(function (require, define) {\n${bundledFetchScript(project)}\n})(window.require, window.define);\n${generateForeign(name)}`;
    default:
      return generateForeign(name) ?? callNative('generate', project.handle, id)![0];
  }
}

/** A module whose exports are only known as the app runs: one of the AMD loader's, or a global. */
function generateForeign(name: string): string | undefined {
  const [, isNames, kind, key] = /^(names\/)?(amd|global)\/(.*)/.exec(name) ?? [];
  if (!key) return undefined;
  const value = kind === 'amd' ? `window.require(${quote(key)})` : `globalThis${key.split('.').map((part) => `[${quote(part)}]`).join('')}`;

  // Through a CommonJS module, the bundler reads each named import when it is used.
  return isNames ? `module.exports = ${value};` : `export * from ${importOf(`names/${name}`)};\nconst found = ${value};\nexport default found?.default ?? found;`;
}
