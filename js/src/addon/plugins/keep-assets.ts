// Publishes an imported file as it is, and keeps the import for the app's bundler.
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, extname, posix, resolve } from 'node:path';
import type { Plugin } from 'rolldown';
import { relativePath } from '../../paths.js';
import { type Folders, withWork } from '../native-work.js';
import { covers } from '../patterns.js';

/** The way to an asset depends on the chunk that its importer ends in, so until then an import has this prefix. */
export const assetPrefix = 'bellows-asset:';

const assetImport = new RegExp(`(['"])${assetPrefix}(.*?)\\1`, 'g');
const bareImport = new RegExp(`^import ['"]${assetPrefix}.*$`, 'gm');

/** Only import lines change, and none is added, so the source map stays right. */
function linkAssets(code: string, chunk: string): string {
  const wayTo = (name: string) => posix.relative(posix.dirname(`/${chunk}`), `/${name}`).replace(/^(?!\.\.\/)/, './');
  const link = (text: string) =>
    text.replace(assetImport, (_all, quote: string, name: string) => quote + wayTo(name) + quote);

  // As under addon-dev, a module's sheets come before those of the modules that it imports.
  const sheets = code.match(bareImport) ?? [];
  return sheets.map(link).join('') + link(code.replace(bareImport, ''));
}

export function assetImports(): Plugin {
  return {
    name: 'bellows:asset-imports',
    resolveId: { order: 'pre', handler: (id) => (id.startsWith(assetPrefix) ? { id, external: true } : null) },
    renderChunk: {
      order: 'pre',
      handler: (code, chunk) =>
        code.includes(assetPrefix) ? { code: linkAssets(code, chunk.fileName), map: null } : null,
    },
  };
}

export function keepAssets({ srcDir }: Folders, include: string[], exports: 'default' | '*' | undefined): Plugin {
  const binaries = new Set<string>();
  const opening = { default: 'export { default } from', '*': 'export * from', none: 'import' }[exports ?? 'none'];
  const plugin: Plugin = {
    name: 'bellows:keep-assets',
    // The importer names the asset itself, with no module between them. Loading it lets other plugins change it.
    async resolveId(source, importer) {
      const id = importer && source.startsWith('.') && resolve(dirname(importer), source);
      if (!id || /^(\.[cm]?[jt]s|\.g[jt]s|)$/.test(extname(id)) || !covers(include, id, srcDir) || !existsSync(id))
        return null;
      await this.load({ id });
      return { id: assetPrefix + relativePath(srcDir, id), external: true };
    },
    load(id) {
      if (!covers(include, id, srcDir) || !existsSync(id)) return null;
      const bytes = readFileSync(id);
      if (!isUtf8(bytes)) binaries.add(id);
      return bytes.toString(binaries.has(id) ? 'latin1' : 'utf8');
    },
    transform(text, id) {
      if (!covers(include, id, srcDir)) return null;
      const fileName = relativePath(srcDir, id);
      this.emitFile({ type: 'asset', fileName, source: binaries.has(id) ? Buffer.from(text, 'latin1') : text });
      return {
        code: `${opening} ${JSON.stringify(assetPrefix + fileName)};\n`,
        map: { mappings: '' },
        moduleType: 'js',
      };
    },
  };
  return withWork(plugin, exports ? {} : { choices: { keptAssets: include } });
}
