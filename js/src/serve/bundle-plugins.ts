// Makes a build into a development bundle, whose modules the page can replace one by one.
import type { Plugin, Rolldown } from 'vite';
import { callNative } from '../native.js';
import { generatedPrefix } from '../plugin/generated-modules.js';
import type { Project } from '../plugin/project.js';
import { precedesAppSheet } from '../styles/imported-sheets.js';
import { isStyle } from '../styles/sheet-ids.js';
import { appModules, noteAppModules } from './app-modules.js';
import { type Job, page, quote } from './job.js';
import { hashOf, isOwnModule, type ModuleFacts } from './module-graph.js';
import { overhearPlugins } from './other-plugins.js';
import { hotPrefix, noteImports, patchPlugin } from './patch-plugin.js';
import { standInsPlugin } from './stand-ins-plugin.js';

const isImportedAsText = /[?&](inline|raw|url|html-proxy|worker|sharedworker)\b/;
const isScript = /\.([cm]?[jt]sx?|g[jt]s|hbs)$|[?&]component\b/;
const listsFiles = /import\.meta\.glob|\b(import|importSync|require)\(\s*(\/\*.*?\*\/\s*)?(`|['"][^'"]*['"]\s*[+.])/;

/** The name of an asset's file is filled in later, so the code stays the same when the asset changes. */
const namesAsset = /__VITE_\w*ASSET__|_FILE_URL_/;

function formatOf(id: string, code: string): ModuleFacts['format'] {
  const isEsModule = (isOwnModule(id) && /^(import|export) /m.test(code)) || callNative('isEsModule', code);
  return isEsModule ? 'esm' : 'cjs';
}

/** The code that hands a module's exports to the page. */
function registrationOf(id: string, { format, maker }: ModuleFacts): string {
  if (format === 'cjs') return `${page}.register(${quote(id)}, module.exports);`;

  // Only its own plugin could resolve a made-up sheet, and by another name.
  if (maker) return `${page}.register(${quote(id)}, {});`;
  return `import * as __self from ${quote(id)};\n${page}.register(${quote(id)}, __self);`;
}

function noteModules(context: Rolldown.PluginContext, { graph, patch }: Job): void {
  for (const id of context.getModuleIds()) {
    const info = context.getModuleInfo(id);
    if (!info || (id.startsWith(hotPrefix) && !info.isEntry)) continue;
    const facts = graph.factsOf(id);
    noteImports(facts, info);
    facts.exports = info.exports.includes('*') ? undefined : info.exports;
    if (info.isEntry) graph.roots.add(id);
    if (id === appModules && !patch) noteAppModules(graph, info.code ?? '');
  }
}

export function bundlePlugins(currentJob: () => Job, project: () => Project): Plugin[] {
  const sheets = new Map<string, string>();
  return [
    {
      name: 'bellows:hot-entry',
      enforce: 'pre',
      options(options) {
        const job = currentJob();
        overhearPlugins(options.plugins as Plugin[], job.graph, project().vite.root);
        const ours = [standInsPlugin(job, project()), job.patch && patchPlugin(job, job.patch)];
        return { ...options, input: job.input, treeshake: false, plugins: [ours, options.plugins] };
      },
      transform: {
        order: 'pre',
        filter: { id: { exclude: /\/node_modules\// }, code: listsFiles },
        handler: (_code, id) => void (currentJob().graph.factsOf(id).listsFiles = true),
      },
    },
    {
      // Between Vite's two CSS steps the sheet is compiled, but not yet taken out for a .css file.
      name: 'bellows:hot-styles',
      transform: {
        filter: { id: { include: /\.(css|s[ac]ss|less|styl|p(ost)?css)(\?|$)/, exclude: isImportedAsText } },
        handler(css, id) {
          sheets.set(id, css);
          return { code: '', map: null };
        },
      },
    },
    {
      name: 'bellows:hot-register',
      enforce: 'post',
      transform: {
        order: 'post',
        filter: { id: { exclude: [new RegExp(`^${hotPrefix}`), /\.html$/] } },
        handler(code, id) {
          const facts = currentJob().graph.factsOf(id);
          const css = sheets.get(id);
          sheets.delete(id);
          const whole = (css ?? '') + code;
          if ((isOwnModule(id) || facts.maker) && !namesAsset.test(whole)) facts.hash = hashOf(whole);

          const isForeign = id.startsWith('\0') || facts.maker || !isScript.test(id) || isImportedAsText.test(id);
          if (css === undefined && isForeign && !id.startsWith(generatedPrefix)) return undefined;
          facts.isSheet = css !== undefined;
          facts.isPlainStyle = isStyle(id) && !/\bexport\b/.test(code);
          facts.format = facts.isSheet ? 'esm' : formatOf(id, code);
          const setStyle = () => `${page}.setStyle(${quote(id)}, ${quote(css)}, ${precedesAppSheet(id, project())});\n`;
          const added = (facts.isSheet ? setStyle() : '') + registrationOf(id, facts);
          return { code: `${code}\n;${added}\n`, map: null, moduleSideEffects: true };
        },
      },
      buildEnd(error) {
        if (!error) noteModules(this, currentJob());
      },
    },
  ];
}
