// The scripts and stylesheets that a page loads from /@embroider/virtual/.
import { readFileSync } from 'node:fs';
import { stylesheetExtensions } from '../ember-cli/own-folders.js';
import { messageOf, notice } from '../messages.js';
import { slashed } from '../paths.js';
import { findFile } from '../project-modules.js';
import { readText } from '../text-files.js';
import { importVite } from '../vite-package.js';
import { afterEmber } from './late-scripts.js';
import type { Project } from './project.js';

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

const startTesting = `
var runningTests = true;
(window._embroider_macros_runtime_config ||= []).push(function (macros) {
  macros.setGlobalConfig('@embroider/macros', { ...macros.getGlobalConfig()['@embroider/macros'], isTesting: true });
});
`;

export function scriptsOf({ config, files }: Project, name: 'vendor.js' | 'test-support.js', wrap = (code: string) => code): string {
  const join = (scripts: string[]) => scripts.map((file) => wrap(read(file))).join('\n;');
  const { imported, page } = config.setup;
  if (name === 'test-support.js') return `${join([...imported.testScripts, ...files.testScripts])}\n;${startTesting}`;
  const settings = `window.EmberENV = { ...window.EmberENV, ...${JSON.stringify(page.config.EmberENV ?? {})} };\nvar runningTests = false;\n`;
  return settings + join([...imported.vendorScripts, ...files.vendorScripts]);
}

export async function vendorFileOf(project: Project, name: string): Promise<string> {
  const { config, files, vite } = project;
  if (name === 'vendor.js' || name === 'test-support.js') {
    if (!config.setup.isClassic) return scriptsOf(project, name);
    const tools = await importVite(config.root);
    const code = scriptsOf(project, name, (script) => afterEmber(script, tools));
    const minified = vite.command === 'build' && vite.build.minify ? await tools.minify(name, code, { module: false, compress: false }) : undefined;
    return minified?.errors.length === 0 ? minified.code : code;
  }
  const { imported } = config.setup;
  const sheets = name === 'vendor.css' ? [...imported.vendorStyles, ...files.vendorStyles] : [...imported.testStyles, ...files.testStyles];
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
