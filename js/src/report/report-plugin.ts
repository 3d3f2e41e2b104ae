import type { Plugin, Rolldown } from 'vite';
import { relativePath } from '../paths.js';
import type { Report } from './page.js';
import { renderReport, reportName } from './render.js';

/** For each module, the importer on its shortest way from an entry, and whether that import is dynamic. */
function shortestWays(context: Rolldown.PluginContext): Map<string, { importer?: string; isDynamic?: boolean }> {
  const ways = new Map([...context.getModuleIds()].filter((id) => context.getModuleInfo(id)?.isEntry).toSorted().map((id) => [id, {}]));
  for (const importer of ways.keys()) {
    const { importedIds = [], dynamicallyImportedIds = [] } = context.getModuleInfo(importer) ?? {};
    for (const id of [...importedIds, ...dynamicallyImportedIds].filter((imported) => !ways.has(imported))) ways.set(id, { importer, isDynamic: !importedIds.includes(id) });
  }
  return ways;
}

export function reportPlugin(root: string): Plugin {
  const nameOf = (id: string) => (id.startsWith('\0') ? `(generated) ${id.slice(1).replace(root, '')}` : relativePath(root, id).replace(/^.*node_modules\//, ''));
  const packageOf = (id: string) => /.*node_modules\/(?:\.cache\/bellows\/trees\/[^/]+\/)?((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1] ?? (id.startsWith('\0') ? '(generated)' : '(the project)');
  return {
    name: 'bellows:report',
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const ways = shortestWays(this);
        const indexes = new Map([...ways.keys()].map((id, index) => [id, index]));
        const chunks = Object.values(bundle).filter((output) => output.type === 'chunk');
        const report: Report = {
          modules: [...ways].map(([id, { importer, isDynamic = false }]) => ({ name: nameOf(id), importer: indexes.get(importer ?? ''), isDynamic })),
          chunks: chunks.map((chunk) => ({
            name: chunk.fileName,
            bytes: Buffer.byteLength(chunk.code),
            isLazy: chunk.isDynamicEntry,
            parts: Object.entries(chunk.modules).map(([id, { renderedLength }]) => ({ name: nameOf(id), module: indexes.get(id), package: packageOf(id), weight: renderedLength })),
          })),
        };
        this.emitFile({ type: 'asset', fileName: reportName, source: renderReport(report) });
      },
    },
  };
}
