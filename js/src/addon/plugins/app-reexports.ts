import { posix } from 'node:path';
import type { Plugin } from 'rolldown';
import { relativePath } from '../../paths.js';
import { listInManifest, readManifest } from '../manifest.js';
import { type Folders, withWork } from '../native-work.js';
import { select } from '../patterns.js';

export interface ReexportOptions {
  exclude?: string[];
  mapFilename?(name: string): string | undefined;
  /** A list of names, or the text that follows `export`. */
  exports?(name: string): string[] | string | undefined;
}

export function appReexports({ destDir }: Folders, include: string[], options: ReexportOptions): Plugin {
  const { exclude = [], mapFilename, exports } = options;
  let appNames: string[] = [];
  const plugin: Plugin = {
    name: 'bellows:app-reexports',
    generateBundle(_options, bundle) {
      const addonName = readManifest().name;
      appNames = [];
      for (const name of select(Object.keys(bundle), include, [...exclude, '**/*.d.ts'])) {
        const appName = mapFilename?.(name) ?? name;
        const names = exports?.(name) || ['default'];
        const clause = typeof names === 'string' ? names : `{ ${names.join(', ')} }`;
        const module = JSON.stringify(`${addonName}/${name.replace(/\.[^./]+$/, '')}`);
        this.emitFile({ type: 'asset', fileName: `_app_/${appName}`, source: `export ${clause} from ${module};\n` });
        appNames.push(appName);
      }
    },
    writeBundle() {
      const folder = posix.join(relativePath('.', destDir), '_app_');
      listInManifest(
        'app-js',
        appNames.map((name) => [`./${name}`, `./${folder}/${name}`]),
      );
    },
  };
  return withWork(plugin, mapFilename || exports ? {} : { choices: { appReexports: { include, exclude } } });
}
