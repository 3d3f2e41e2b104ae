// Rolldown would bundle any installed package, and heed `sideEffects`. Rollup does neither unless a plugin asks.
import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import type { Plugin } from 'rolldown';
import { scriptExtensions } from './templates.js';

const isFile = (path: string) => statSync(path, { throwIfNoEntry: false })?.isFile();

export function resolveFiles(): Plugin {
  return {
    name: 'bellows:resolve-files',
    resolveId: {
      order: 'post',
      handler(source, importer) {
        if (source.startsWith('\0')) return null;
        if (importer && !source.startsWith('.') && !isAbsolute(source)) return { id: source, external: true };
        const path = resolve(dirname(importer ?? '.'), source);
        const stems = [path.replace(/\.js$/, ''), `${path}/index`];
        const file = [path, ...stems.flatMap((stem) => scriptExtensions.map((end) => stem + end))].find(isFile);
        return file ? { id: realpathSync(file), moduleSideEffects: true } : null;
      },
    },
  };
}
