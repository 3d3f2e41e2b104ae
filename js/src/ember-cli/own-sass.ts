// Vite compiles Sass in the place of ember-cli-sass, unless the project asks for what only that addon does.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { requireFrom, resolveFrom } from '../project-modules.js';
import type { Options } from './types.js';

const beyondVite = ['functions', 'importer', 'importers', 'passthrough'];

/** Vite needs the compiler API of Sass 1.70. */
function suitsVite(root: string, name: string): boolean {
  const entry = resolveFrom(root, name);
  const manifest = entry && ['.', '..', '../..'].map((up) => join(dirname(entry), up, 'package.json')).find((file) => existsSync(file));
  const [major = 0, minor = 0] = manifest ? (requireFrom(root)(manifest) as { version: string }).version.split('.').map(Number) : [];
  return major > 1 || minor >= 70;
}

/** `options` are those of the app. */
export function needsSassAddon(root: string, { sassOptions = {}, outputPaths }: Options): boolean {
  const sheets = Object.keys((outputPaths as { app?: { css?: object } } | undefined)?.app?.css ?? {});
  const includesTrees = [(sassOptions as Options).includePaths ?? []].flat().some((path) => typeof path !== 'string');
  return includesTrees || sheets.some((name) => name !== 'app') || beyondVite.some((name) => (sassOptions as Options)[name]) || !['sass', 'sass-embedded'].some((name) => suitsVite(root, name));
}
