// Serves the style sheets that the compiler extracts, as files beside their modules, so that their URLs and imports resolve from there.
import { existsSync } from 'node:fs';
import type { Plugin } from 'vite';
import { callNative } from '../native.js';
import type { Shared } from '../plugin/configure.js';
import { sheetSuffix } from './sheet-ids.js';

const isSheet = new RegExp(`${sheetSuffix.source}(?:\\?|$)`);

export function scopedSheetPlugins(shared: Shared): Plugin[] {
  return [
    {
      name: 'bellows:scoped-sheets',
      enforce: 'pre',
      resolveId: {
        filter: { id: isSheet },
        handler(specifier) {
          const { vite } = shared.project;
          // The development server asks by URL too.
          return vite.command === 'build' || existsSync(specifier.slice(0, specifier.search(isSheet))) ? specifier : vite.root + specifier;
        },
      },
      load: { filter: { id: isSheet }, handler: (id) => ({ code: callNative('loadSheet', shared.project.handle, id.split('?')[0])![0]!, map: null }) },
    },
    {
      // Without `enforce`, this runs after Vite has preprocessed a sheet and before it bundles it.
      name: 'bellows:scope-preprocessed',
      transform: {
        filter: { id: { include: isSheet, exclude: /\.scoped\.css(?:\?|$)/ } },
        handler: (css, id) => ({ code: callNative('scopePreprocessed', shared.project.handle, id.split('?')[0], css)![0]!, map: null }),
      },
    },
  ];
}
