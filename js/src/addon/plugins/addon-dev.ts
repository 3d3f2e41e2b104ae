// What a Rollup config gets from @embroider/addon-dev/rollup, which takes most of a second to load.
import type { Plugin } from 'rolldown';
import { type Folders, withWork } from '../native-work.js';
import { appReexports, type ReexportOptions } from './app-reexports.js';
import { declarations } from './declarations.js';
import { dependencies } from './dependencies.js';
import { keepAssets } from './keep-assets.js';
import { type PublicAssetOptions, publicAssets } from './public-assets.js';
import { publicEntrypoints } from './public-entrypoints.js';
import { gjs, hbs } from './templates.js';

export const cleanName = 'bellows:clean';

export const outputFor = (dir: string) => ({
  dir,
  entryFileNames: '[name]',
  experimentalMinChunkSize: 0,
  format: 'es',
  hoistTransitiveImports: false,
  sourcemap: true,
});

/** Undefined for a plugin that is not one of addon-dev's. */
export const foldersOf = (plugin: Plugin) => (plugin.api as { addonFolders?: Folders } | undefined)?.addonFolders;

export class Addon {
  readonly #folders: Folders;

  constructor({ srcDir = 'src', destDir = 'dist' }: Partial<Folders> = {}) {
    this.#folders = { srcDir, destDir };
  }

  output(): object {
    return outputFor(this.#folders.destDir);
  }

  publicEntrypoints(include: string[], { exclude = [] }: { exclude?: string[] } = {}): Plugin {
    return this.#own(publicEntrypoints(this.#folders, { include, exclude }));
  }

  appReexports(include: string[], options: ReexportOptions = {}): Plugin {
    return this.#own(appReexports(this.#folders, include, options));
  }

  dependencies(): Plugin {
    return this.#own(dependencies());
  }

  hbs({ excludeColocation = [] }: { excludeColocation?: string[] } = {}): Plugin {
    return this.#own(hbs(this.#folders, excludeColocation));
  }

  gjs(): Plugin {
    return this.#own(gjs());
  }

  keepAssets(include: string[], exports?: 'default' | '*'): Plugin {
    return this.#own(keepAssets(this.#folders, include, exports));
  }

  publicAssets(folder: string, options: PublicAssetOptions = {}): Plugin {
    return this.#own(publicAssets(folder, options));
  }

  declarations(folder: string, command?: string): Plugin {
    return this.#own(declarations(this.#folders, folder, command));
  }

  /** The deleting is done as the output is written. */
  clean(): Plugin {
    return this.#own(withWork({ name: cleanName }, { choices: { cleans: true } }));
  }

  #own(plugin: Plugin): Plugin {
    return Object.assign(plugin, { api: { ...(plugin.api as object), addonFolders: this.#folders } });
  }
}
