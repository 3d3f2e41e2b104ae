// Embroider compiles copies of the app and of its v1 addons, but knows their macro configs by where they came from.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { slashed } from '../../paths.js';

export function workingFolder(appRoot: string): string {
  const given = process.env['EMBROIDER_WORKING_DIRECTORY'];
  if (given) return resolve(appRoot, given);
  return join(appRoot, existsSync(join(appRoot, 'node_modules')) ? 'node_modules' : '', '.embroider');
}

/** The root of each package, by the root of its copy. */
export function readMovedPackages(appRoot: string): Record<string, string> {
  const folder = realpathSync(join(workingFolder(appRoot), 'rewritten-packages'));
  const index = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')) as { packages: Record<string, string> };
  const pairs = Object.entries(index.packages).map(([original, copy]) => [resolve(folder, copy), resolve(folder, original)]);
  return Object.fromEntries(pairs.map((pair) => pair.map(slashed)));
}
