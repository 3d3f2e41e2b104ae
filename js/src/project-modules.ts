import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ProjectError } from './messages.js';
import { slashed } from './paths.js';

export const requireCache = createRequire(import.meta.url).cache;

export function requireFrom(folder: string): NodeJS.Require {
  return createRequire(join(folder, 'package.json'));
}

/** Loads Ember CLI's own files, and the packages that it brings. */
export function requireFromEmberCli(root: string): NodeJS.Require {
  return requireFrom(dirname(requireFrom(root).resolve('ember-cli/package.json')));
}

export function resolveFrom(folder: string, specifier: string): string | undefined {
  try {
    return requireFrom(folder).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** Loads one of the project's packages, and says what it is needed for when it is absent. */
export function requirePackage<Exports>(folder: string, specifier: string, neededFor: string): Exports {
  const file = resolveFrom(folder, specifier);
  const name = /^(@[^/]+\/)?[\w-][^/]*/.exec(specifier)?.[0];
  if (!file) throw new ProjectError(`${neededFor} needs \`${name ?? specifier}\`, which is not installed`, name ? `bellows install ${name}` : 'add it to the project');
  return requireFrom(folder)(file) as Exports;
}

interface EmberCliProject {
  ui: object;
  cli: object;
  isEmberCLIProject(): boolean;
}

/** Ember CLI's own model of the project. */
export function emberCliProject(root: string, neededFor: string, ui?: object, cli?: object): EmberCliProject {
  const Project = requirePackage<{ new (...parts: unknown[]): EmberCliProject; closestSync(...parts: unknown[]): EmberCliProject }>(root, 'ember-cli/lib/models/project', neededFor);
  const found = Project.closestSync(root, ui, cli);

  // It gives an empty project unless package.json lists ember-cli, which a workspace may have installed for another package.
  return found.isEmberCLIProject() ? found : new Project(root, requireFrom(root)('./package.json'), found.ui, found.cli);
}

export function findFile(folder: string, name: string, extensions: string[]): string | undefined {
  return extensions.map((extension) => join(folder, name + extension)).find((file) => existsSync(file));
}

/** Makes `require` read the project's own files again. */
export function forgetProjectFiles(root: string): void {
  for (const file of Object.keys(requireCache)) {
    if (file.startsWith(root + sep) && !file.includes(`${sep}node_modules${sep}`, root.length) && !file.endsWith('.node')) delete requireCache[file];
  }
}

/** The same for installed packages, by their roots. What they depend on stays. */
export function forgetPackages(roots: Set<string>): void {
  for (const file of Object.keys(requireCache)) {
    if (roots.has(/.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(slashed(file))?.[0] ?? '') && !file.endsWith('.node')) delete requireCache[file];
  }
}

let imports = 0;

/** The default export of a config file in any module format, as it is on disk now. */
export async function importConfig(file: string): Promise<unknown> {
  if (file.endsWith('.json')) return createRequire(file)(file);
  const { default: exported } = (await import(`${pathToFileURL(file).href}${imports++ ? `?run=${imports}` : ''}`)) as { default?: { __esModule?: boolean; default?: unknown } };
  return exported?.['__esModule'] ? exported.default : exported;
}
