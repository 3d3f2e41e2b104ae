// Tells Vite's Sass where an Ember project's imports lead.
import { resolve } from 'node:path';
import { isInstalled } from '../ember-cli/installed-addons.js';
import type { Options } from '../ember-cli/types.js';
import { callNative } from '../native.js';
import type { Shared } from '../plugin/configure.js';
import type { ProjectConfig } from '../plugin/project.js';
import { emberCliImporter, type ImportContext, importerIn, urlOf } from './sass-importer.js';

export type SassOptions = Options & { loadPaths?: string[]; importers?: object[] };

const passedOn = ['quietDeps', 'silenceDeprecations', 'verbose'];

export function includePathsOf({ root, setup }: ProjectConfig): string[] {
  const { includePaths = [] } = (setup.app.options.sassOptions ?? {}) as Options;
  return [includePaths, '.'].flat().filter((path) => typeof path === 'string').map((path) => resolve(root, path));
}

export function setUpSass(options: SassOptions, shared: Shared): void {
  const { setup, packages } = shared.project.config;
  const given = (setup.app.options.sassOptions ?? {}) as Options;
  const includePaths = includePathsOf(shared.project.config);
  const followsEmberCli = setup.isClassic && isInstalled(packages, 'ember-cli-sass');
  const importer = followsEmberCli
    ? (options.importer = emberCliImporter(() => shared.project.handle, includePaths))
    : { findFileUrl: (url: string, context: ImportContext) => urlOf(callNative('resolveSass', shared.project.handle, url, importerIn(context))![0]) };
  options.importers = [...(options.importers ?? []), importer];
  options.loadPaths = [...(options.loadPaths ?? []), ...includePaths];
  for (const name of passedOn) options[name] ??= given[name];
}
