// Tells Vite's Sass where an Ember project's imports lead.
import { extname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isInstalled } from '../ember-cli/installed-addons.js';
import type { Options } from '../ember-cli/types.js';
import { callNative } from '../native.js';
import type { Shared } from '../plugin/configure.js';
import { readText } from '../text-files.js';

export type SassOptions = Options & { loadPaths?: string[]; importers?: object[] };

interface ImportContext {
  containingUrl: URL | null;
}

const passedOn = ['quietDeps', 'silenceDeprecations', 'verbose'];
const syntaxes: Record<string, string> = { '.sass': 'indented', '.css': 'css' };
const importerIn = ({ containingUrl }: ImportContext) => (containingUrl?.protocol === 'file:' ? fileURLToPath(containingUrl) : undefined);
const urlOf = (file?: string | null) => (file ? pathToFileURL(file) : null);

/** Loads the files too. Sass would look beside a file before the merged tree, and Vite would rebase its `url()`s, which are meant for the finished sheet. */
function emberCliImporter(shared: Shared, includePaths: string[]): object {
  return {
    canonicalize: (url: string, context: ImportContext) =>
      urlOf(callNative('resolveSassAsEmberCli', shared.project.handle, url.startsWith('file:') ? fileURLToPath(url) : url, importerIn(context), includePaths.join('\0'))![0]),
    load: (url: URL) => ({ contents: readText(fileURLToPath(url)), syntax: syntaxes[extname(url.pathname)] ?? 'scss', sourceMapUrl: url }),
  };
}

export function setUpSass(options: SassOptions, shared: Shared): void {
  const { root, setup, packages } = shared.project.config;
  const given = (setup.app.options.sassOptions ?? {}) as Options;
  const includePaths = [given.includePaths ?? [], '.'].flat().filter((path) => typeof path === 'string').map((path) => resolve(root, path));
  const followsEmberCli = setup.isClassic && isInstalled(packages, 'ember-cli-sass');
  const importer = followsEmberCli
    ? (options.importer = emberCliImporter(shared, includePaths))
    : { findFileUrl: (url: string, context: ImportContext) => urlOf(callNative('resolveSass', shared.project.handle, url, importerIn(context))![0]) };
  options.importers = [...(options.importers ?? []), importer];
  options.loadPaths = [...(options.loadPaths ?? []), ...includePaths];
  for (const name of passedOn) options[name] ??= given[name];
}
