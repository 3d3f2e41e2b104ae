// In a patch, each module that the page already has becomes a view of the page's copy.
import type { Plugin, Rolldown } from 'vite';
import { type Job, page, type PatchRequest, quote } from './job.js';
import type { ModuleFacts } from './module-graph.js';

export const hotPrefix = '\0hot:';
export const patchEntry = `${hotPrefix}patch`;
const [fromPage, namesFromPage] = [`${hotPrefix}module:`, `${hotPrefix}names:`];
const encode = (id: string) => Buffer.from(id).toString('hex');
const decode = (id: string) => Buffer.from(id.slice(id.lastIndexOf(':') + 1), 'hex').toString();

/** The module that a view shows. Any other id stays as it is. */
export const viewedBy = (id: string): string => (id.startsWith(fromPage) ? decode(id) : id);

/** Such an error does not read as a build's would. */
export const mentionsView = (text: string): boolean => /hot:(module|names):/.test(text);

export function noteImports(facts: ModuleFacts, info: Rolldown.ModuleInfo): void {
  facts.imports = info.importedIds.map(viewedBy);
  facts.dynamicImports = info.dynamicallyImportedIds.map(viewedBy);
}

function writeView(id: string, { format, exports }: ModuleFacts): string {
  const value = `${page}.exportsOf(${quote(decode(id))})`;

  // Through a CommonJS module, the bundler reads each named import when it is used.
  if (id.startsWith(namesFromPage) || format === 'cjs') return `module.exports = ${value};`;
  const names = quote(namesFromPage + encode(decode(id)));
  const theDefault = `export default ${value}.default;`;
  if (!exports) return `export * from ${names};\n${theDefault}`;

  // With the names spelt out, an import of any other fails as it does in a build.
  const spell = (name: string) => (/^[\w$]+$/.test(name) ? name : quote(name));
  const named = exports.filter((name) => name !== 'default').map(spell);
  return `export { ${named.join(', ')} } from ${names};\n${exports.includes('default') ? theDefault : ''}`;
}

export function patchPlugin({ graph }: Job, { modules, probes, against }: PatchRequest): Plugin {
  const isKnown = (id: string) => (against.modules.get(id)?.format ?? 'other') !== 'other';
  const runAgain = new Set(modules);
  return {
    name: 'bellows:hot-patch',
    async resolveId(specifier, importer, options) {
      const isMadeUp = importer === patchEntry && against.modules.get(specifier)?.maker;
      if (specifier.startsWith(hotPrefix) || isMadeUp) return specifier;

      // An error loses its text on the way here. The plugin that threw it is asked next, and throws it again.
      const resolve = () => this.resolve(specifier, importer, { ...options, skipSelf: true }).catch(() => null);
      const resolved = isKnown(specifier) ? { id: specifier } : await resolve();
      const isView = resolved && isKnown(resolved.id) && !runAgain.has(resolved.id) && !importer?.endsWith('css');
      return isView ? fromPage + encode(resolved.id) : resolved;
    },
    async load(id) {
      if (!id.startsWith(hotPrefix)) return undefined;
      if (id !== patchEntry) return writeView(id, against.modules.get(decode(id))!);
      await Promise.all(probes.map((probe) => this.load({ id: probe })));
      return modules.map((module) => `import ${quote(module)};`).join('\n');
    },

    // After a failure, these tell whether the broken module is still in use.
    moduleParsed(info) {
      if (against.modules.has(info.id)) noteImports(graph.factsOf(info.id), info);
    },
  };
}
