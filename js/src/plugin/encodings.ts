// The bundler reads only UTF-8. A hook that reads for it would slow every module, so a build has one only for the files that need it.
import { promises } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { Plugin } from 'vite';
import { messageOf } from '../messages.js';
import { findNonUtf8, readText } from '../text-files.js';
import type { Shared } from './configure.js';

/** Only `app` is looked through ahead of the bundler. */
let hasFoundOthers = false;

/** Bundles, and does so once more if the bundler met a file that it could not read. */
export async function inAnyEncoding<Result>(bundle: () => Promise<Result>): Promise<Result> {
  try {
    return await bundle();
  } catch (error) {
    if (hasFoundOthers || !messageOf(error).includes('did not contain valid UTF-8')) throw error;
    hasFoundOthers = true;
    return bundle();
  }
}

function load(id: string): string | undefined {
  const file = id.replace(/\?(direct|inline)$/, '');
  const isText = isAbsolute(file) && /\.([cm]?[jt]sx?|g[jt]s|hbs|json|html|s?css|sass|less)$/.test(file);
  return isText && findNonUtf8([file]).length > 0 ? readText(file) : undefined;
}

let decodesImports = false;

/** Vite reads what a stylesheet imports past every hook. A UTF-16 BOM comes out of that as two replacement characters. */
function decodeImportedSheets(): void {
  if (decodesImports) return;
  decodesImports = true;
  const { readFile } = promises;
  promises.readFile = ((file: string, options: BufferEncoding) => {
    const reading = readFile(file, options);
    const isSheet = options === 'utf-8' && typeof file === 'string' && /\.(s?css|sass|less)$/.test(file);
    return isSheet ? reading.then((text) => (text.startsWith('\uFFFD\uFFFD') ? readText(file) : text)) : reading;
  }) as typeof readFile;
}

export function encodingsPlugin(shared: Shared): Plugin {
  decodeImportedSheets();
  return {
    name: 'bellows:encodings',
    enforce: 'pre',
    // Vite's own server loads only stylesheets, and asks for the hooks once. The bundler asks for each build.
    get load() {
      return hasFoundOthers || shared.project?.vite.command === 'serve' || shared.project?.files.nonUtf8Files.length > 0 ? load : undefined;
    },
  };
}
