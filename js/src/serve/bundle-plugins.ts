// Makes a build into a development bundle, whose modules the page can replace one by one.
import type { Plugin } from 'vite';
import { callNative } from '../native.js';
import { generatedPrefix } from '../plugin/generated-modules.js';
import type { Project } from '../plugin/project.js';
import { precedesAppSheet } from '../styles/imported-sheets.js';
import { isStyle } from '../styles/sheet-ids.js';
import { isOwnModule, type ModuleGraph } from './module-graph.js';

/** One run of the bundler: a whole page, or a patch against the modules that the page has. */
export interface Job {
  input: Record<string, string>;
  graph: ModuleGraph;
  patch?: { modules: string[]; against: ModuleGraph };
}

const hotPrefix = '\0hot:';
export const patchEntry = `${hotPrefix}patch`;
const [fromPage, namesFromPage] = [`${hotPrefix}module:`, `${hotPrefix}names:`];
const page = 'globalThis.__bellows__';
const quote = (text: string) => JSON.stringify(text);
const encode = (id: string) => Buffer.from(id).toString('hex');
const decode = (id: string) => Buffer.from(id.slice(id.lastIndexOf(':') + 1), 'hex').toString();
const isImportedAsText = /[?&](inline|raw|url|html-proxy|worker|sharedworker)\b/;

export function bundlePlugins(currentJob: () => Job, project: () => Project): Plugin[] {
  const sheets = new Map<string, string>();
  return [
    {
      name: 'bellows:hot-entry',
      enforce: 'pre',
      options(options) {
        const { input, patch } = currentJob();
        return { ...options, input, treeshake: false, plugins: [patch && patchPlugin(currentJob), options.plugins] };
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
        filter: { id: { exclude: [new RegExp(`^${hotPrefix[0]}(?!bellows:)`), /\.html$/, isImportedAsText] } },
        handler(code, id) {
          const facts = currentJob().graph.factsOf(id);
          const css = sheets.get(id);
          sheets.delete(id);
          if (css === undefined && !id.startsWith(generatedPrefix) && !/\.([cm]?[jt]sx?|g[jt]s|hbs)$|[?&]component\b/.test(id)) return undefined;
          facts.isPlainStyle = isStyle(id) && !/\bexport\b/.test(code);
          facts.format = css !== undefined || (isOwnModule(id) && /^(import|export) /m.test(code)) || callNative('isEsModule', code) ? 'esm' : 'cjs';
          const style = css === undefined ? '' : `${page}.setStyle(${quote(id)}, ${quote(css)}, ${precedesAppSheet(id, project())});\n`;
          const register = facts.format === 'esm' ? `import * as __self from ${quote(id)};\n${page}.modules.set(${quote(id)}, __self);` : `${page}.modules.set(${quote(id)}, module.exports);`;
          return { code: `${code}\n;${style}${register}\n`, map: null, moduleSideEffects: true };
        },
      },
      buildEnd(error) {
        const { graph } = currentJob();
        for (const id of error ? [] : this.getModuleIds()) {
          const info = isOwnModule(id) || id.startsWith(generatedPrefix) || id.includes('?html-proxy') ? this.getModuleInfo(id) : null;
          if (info) graph.factsOf(id).imports = [...info.importedIds, ...info.dynamicallyImportedIds].map((imported) => (imported.startsWith(fromPage) ? decode(imported) : imported));

          // The list of the app's modules gives Ember a stand-in for each route template.
          if (info && id === '\0bellows:app-modules') graph.factsOf(id).readsThroughCells = [...(info.code ?? '').matchAll(/routeTemplate\(("(?:[^"\\]|\\.)*")\)/g)].map((match) => JSON.parse(match[1]!) as string);
        }
      },
    },
  ];
}

/** In a patch, each module that the page already has becomes a view of the page's copy. */
function patchPlugin(currentJob: () => Job): Plugin {
  return {
    name: 'bellows:hot-patch',
    async resolveId(specifier, importer, options) {
      const { modules, against } = currentJob().patch!;
      if (specifier.startsWith(hotPrefix)) return specifier;
      const isKnown = (id: string) => (against.modules.get(id)?.format ?? 'other') !== 'other';
      const resolved = isKnown(specifier) ? { id: specifier } : await this.resolve(specifier, importer, { ...options, skipSelf: true });
      return resolved && isKnown(resolved.id) && !modules.includes(resolved.id) && !importer?.endsWith('css') ? fromPage + encode(resolved.id) : resolved;
    },
    load(id) {
      const { modules, against } = currentJob().patch!;
      if (id === patchEntry) return modules.map((module) => `import ${quote(module)};`).join('\n');
      if (!id.startsWith(hotPrefix)) return undefined;
      const exports = `${page}.exportsOf(${quote(decode(id))})`;

      // Through a CommonJS module, the bundler reads each named import when it is used.
      const isDynamic = id.startsWith(namesFromPage) || against.modules.get(decode(id))!.format === 'cjs';
      return isDynamic ? `module.exports = ${exports};` : `export * from ${quote(namesFromPage + encode(decode(id)))};\nexport default ${exports}.default;`;
    },
  };
}
