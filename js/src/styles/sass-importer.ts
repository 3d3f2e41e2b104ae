import { extname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { callNative } from '../native.js';
import { readText } from '../text-files.js';

export interface ImportContext {
  containingUrl: URL | null;
}

const syntaxes: Record<string, string> = { '.sass': 'indented', '.css': 'css' };

export const importerIn = ({ containingUrl }: ImportContext) => (containingUrl?.protocol === 'file:' ? fileURLToPath(containingUrl) : undefined);

export const urlOf = (file?: string | null) => (file ? pathToFileURL(file) : null);

/**
 * Finds imports as ember-cli-sass does, and loads them too. Sass would look beside a file before the merged tree, and
 * Vite would rebase its `url()`s, which are meant for the finished sheet.
 * @param project Gives the handle of the open project.
 */
export function emberCliImporter(project: () => string, includePaths: string[]): object {
  return {
    canonicalize(url: string, context: ImportContext) {
      const path = url.startsWith('file:') ? fileURLToPath(url) : url;
      return urlOf(callNative('resolveSassAsEmberCli', project(), path, importerIn(context), includePaths.join('\0'))![0]);
    },
    load: (url: URL) => ({ contents: readText(fileURLToPath(url)), syntax: syntaxes[extname(url.pathname)] ?? 'scss', sourceMapUrl: url }),
  };
}
