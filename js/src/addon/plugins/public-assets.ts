import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import type { Plugin } from 'rolldown';
import { filesUnder } from '../../folders.js';
import { relativePath } from '../../paths.js';
import { listInManifest, readManifest } from '../manifest.js';
import { withWork } from '../native-work.js';
import { select } from '../patterns.js';

export interface PublicAssetOptions {
  include?: string[];
  exclude?: string[];
  namespace?: string;
}

export function publicAssets(folder: string, { include, exclude = [], namespace }: PublicAssetOptions): Plugin {
  function finish(): void {
    // With no patterns, dot files count too: `.well-known` is a common asset.
    const all = existsSync(folder) ? filesUnder(folder).map(([name]) => name) : [];
    const unwanted = new Set(select(all, exclude));
    const files = (include ? select(all, include) : all).filter((name) => !unwanted.has(name));
    const prefix = namespace ?? readManifest().name;
    const from = relativePath('.', folder);
    listInManifest(
      'public-assets',
      files.map((name) => [`./${from}/${name}`, posix.join('/', prefix, name)]),
    );
  }
  return withWork({ name: 'bellows:public-assets', api: { assetFolder: folder } }, { choices: {}, finish });
}

export const assetFolderOf = (plugin: Plugin) => (plugin.api as { assetFolder?: string } | undefined)?.assetFolder;
