// The scripts and stylesheets that a page loads from /@embroider/virtual/.
import { readFileSync } from 'node:fs';
import { stylesheetExtensions } from '../ember-cli/own-folders.js';
import { messageOf, notice } from '../messages.js';
import { slashed } from '../paths.js';
import { findFile } from '../project-modules.js';
import { readText } from '../text-files.js';
import { importVite } from '../vite-package.js';
import { afterEmber } from './late-scripts.js';
import type { Project, ProjectConfig } from './project.js';

export const virtualFolder = '/@embroider/virtual/';
export const vendorNames = ['vendor.js', 'vendor.css', 'test-support.js', 'test-support.css'];

/** An old library may have a stray byte in a comment, and is not the project's to mend. */
function readLeniently(file: string): string {
  try {
    return readText(file);
  } catch (error) {
    const text = readFileSync(file, 'utf8');
    notice(messageOf(error));
    return text;
  }
}

const read = (file: string) => readLeniently(file).replace(/^\/[/*][#@] sourceMappingURL=.*$/gm, '');

export function joinFiles(files: string[], separator: string): string {
  return files.map(read).join(separator);
}

// Vendor scripts are not lowered for old browsers, so what we add to them has old syntax.
const startTesting = `
var runningTests = true;
window._embroider_macros_runtime_config = window._embroider_macros_runtime_config || [];
window._embroider_macros_runtime_config.push(function (macros) {
  var config = macros.getGlobalConfig()['@embroider/macros'];
  macros.setGlobalConfig('@embroider/macros', Object.assign({}, config, { isTesting: true }));
});
`;

/** For webpack, Embroider moves ember-fetch's script into the bundle, where it runs only if it is imported. */
function fetchScriptOf({ setup }: ProjectConfig): string | undefined {
  return setup.webpack && setup.imported.vendorScripts.find((file) => /[\\/]ember-fetch-vendor-.*[\\/]ember-fetch\.js$/.test(file));
}

/** The script that defines the AMD module `fetch`, unless that is in vendor.js. */
export function bundledFetchScript({ config }: Project): string {
  const file = fetchScriptOf(config);
  return file ? read(file) : '';
}

export function scriptsOf({ config, files }: Project, name: 'vendor.js' | 'test-support.js', wrap = (code: string) => code): string {
  const join = (scripts: string[]) => scripts.map((file) => wrap(read(file))).join('\n;');
  const { imported, page } = config.setup;
  const inSlots = (bundle: string, code: string) =>
    [page.slots[`${bundle}-prefix`], code, page.slots[`${bundle}-suffix`]].filter(Boolean).join('\n;');
  if (name === 'test-support.js') {
    return `${inSlots('test-support', join([...imported.testScripts, ...files.testScripts]))}\n;${startTesting}`;
  }
  const environment = JSON.stringify(page.config.EmberENV ?? {});
  const settings = `window.EmberENV = Object.assign({}, window.EmberENV, ${environment});\nvar runningTests = false;\n`;
  const scripts = [...imported.vendorScripts, ...files.vendorScripts].filter((file) => file !== fetchScriptOf(config));
  return settings + inSlots('vendor', join(scripts));
}

/** For webpack, Embroider turns the order of each package's sheets round, and of those that `app.import` names. */
function vendorStylesOf({ config: { setup, packages }, files }: Project): string[] {
  if (!setup.webpack) return [...setup.imported.vendorStyles, ...files.vendorStyles];
  const built = Object.values(setup.addonTrees).flatMap((trees) => trees.built.addonStyles ?? []);
  const folders = [...packages.keys(), ...built].toSorted((a, b) => b.length - a.length);
  const byOwner = new Map<string | undefined, string[]>();
  for (const file of files.vendorStyles) {
    const owner = folders.find((folder) => file.startsWith(`${folder}/`));
    byOwner.set(owner, [...(byOwner.get(owner) ?? []), file]);
  }
  return [setup.imported.vendorStyles, ...byOwner.values()].flatMap((sheets) => sheets.toReversed());
}

export async function vendorFileOf(project: Project, name: string): Promise<string> {
  const { config, files, vite } = project;
  if (name === 'vendor.js' || name === 'test-support.js') {
    if (!config.setup.isClassic) return scriptsOf(project, name);
    const tools = await importVite(config.root);
    const code = scriptsOf(project, name, (script) => afterEmber(script, tools));
    const minified = vite.command === 'build' && vite.build.minify && !config.setup.webpack ? await tools.minify(name, code, { module: false, compress: false }) : undefined;
    return minified?.errors.length === 0 ? minified.code : code;
  }
  const { imported } = config.setup;
  const sheets = name === 'vendor.css' ? vendorStylesOf(project) : [...imported.testStyles, ...files.testStyles];
  const compile = async (file: string) => (/\.s[ac]ss$/.test(file) ? (await (await importVite(config.root)).preprocessCSS(read(file), file, vite)).code : read(file));
  return (await Promise.all(sheets.map(compile))).join('\n');
}

/** The source of a stylesheet of the app's own, by the name that it is linked as. */
export function appStylesheetOf({ config, files }: Project, name: string): string | undefined {
  if (!/^[\w./-]+\.css$/.test(name) || name.includes('..')) return undefined;
  if (name === 'app.css' && config.setup.appStyles) return slashed(config.setup.appStyles);
  const folders = [`${config.root}/app/styles`, ...files.styleFolders];
  return folders.map((folder) => findFile(folder, name.slice(0, -'.css'.length), stylesheetExtensions)).find(Boolean)?.replaceAll('\\', '/');
}
