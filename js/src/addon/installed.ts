import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { requireFrom } from '../project-modules.js';
import { readText } from '../text-files.js';

/** A package's `exports` may hide its package.json from `require`. */
export function installedVersionOf(specifier: string, folder: string): string | undefined {
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)![0];
  const places = requireFrom(folder).resolve.paths(name) ?? [];
  const file = places.map((place) => join(place, name, 'package.json')).find(existsSync);
  return file && (JSON.parse(readText(file)) as { version: string }).version;
}

/** Zero if it is not installed. */
export const majorVersionOf = (specifier: string, folder: string): number =>
  Number.parseInt(installedVersionOf(specifier, folder) ?? '0', 10);
