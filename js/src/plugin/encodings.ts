import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import type { Plugin } from 'vite';
import type { Shared } from './configure.js';

/** The bundler reads only UTF-8. This hook is left out of builds that have no use for it, as it would slow every module. */
export function encodingsPlugin(shared: Shared): Plugin {
  return {
    name: 'bellows:encodings',
    enforce: 'pre',
    applyToEnvironment: () => shared.project.files.nonUtf8Files.length > 0,
    load(id) {
      const file = id.replace(/\?(direct|inline)$/, '');
      if (!shared.project.files.nonUtf8Files.includes(file)) return undefined;
      const bytes = readFileSync(file);
      if (isUtf8(bytes)) return undefined;
      if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
      if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
      const line = bytes.toString('latin1').split('\n').findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
      return this.error(`${relative(shared.project.config.root, file)}: Line ${line} has bytes that are not UTF-8. Save the file as UTF-8.`);
    },
  };
}
