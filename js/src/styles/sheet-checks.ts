import type { Plugin } from 'vite';
import { ProjectError } from '../messages.js';
import { callNative } from '../native.js';
import { relativePath } from '../paths.js';
import type { Shared } from '../plugin/configure.js';
import { readText } from '../text-files.js';
import { sheetSuffix } from './sheet-ids.js';

/** Without `enforce`, this sees a sheet with its `@import`s, which Vite reads past every hook. */
export function sheetChecksPlugin(shared: Shared): Plugin {
  return {
    name: 'bellows:sheet-checks',
    transform: {
      filter: { id: { include: /\.(s?css|sass|less)(\?|$)/, exclude: [sheetSuffix, /[?&](raw|url)(&|$)/] } },
      handler(css, id) {
        const { config, files } = shared.project;
        // The minifier's stack has no guard.
        const [error] = callNative('checkSheetDepth', relativePath(config.root, id.split('?')[0]!), css) ?? [];
        if (error) throw new ProjectError(error);
        // This is what Vite makes of bytes that are not UTF-8. Reading their file names it.
        if (css.includes('\uFFFD')) files.nonUtf8Files.filter((file) => file.endsWith('ss')).forEach(readText);
      },
    },
  };
}
