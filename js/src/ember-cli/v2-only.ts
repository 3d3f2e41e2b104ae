// A Vite config with `ember()` and no `classicEmberSupport()`, as a v2 addon has for its tests and its demo app.
// Embroider then runs no build file and no hook, and a v1 addon is just a package.
import { ProjectError } from '../messages.js';
import type { BuildFileResult } from './build-file.js';
import { LightModels } from './light-models.js';
import { isReplaced } from './replaced-addons.js';
import type { AddonPackage } from './types.js';

/** The name of a plugin that marks such a config. */
export const v2OnlyName = 'bellows:v2-only';

export const isMarkedV2Only = (plugins: unknown): boolean =>
  [plugins].flat(Infinity).some((plugin) => (plugin as { name?: string } | null)?.name === v2OnlyName);

/** Takes the v1 addons out of the graph, with all that only they bring, and gives their roots. */
export function removeV1Addons(root: string, packages: Map<string, AddonPackage>): string[] {
  const active = new Set([root]);
  for (const folder of active) {
    const info = packages.get(folder)!;
    info.children = info.children.filter((child) => packages.get(child)!.isV2 || isReplaced(packages.get(child)!));
    for (const child of info.children) active.add(child);
  }
  const removed = [...packages.keys()].filter((folder) => !active.has(folder));
  for (const folder of removed) packages.delete(folder);
  return removed;
}

function refuse(who: string): never {
  throw new ProjectError(`${who} needs Ember CLI`, 'add classicEmberSupport() to the Vite config');
}

export function appWithoutHooks(
  root: string,
  environment: string,
  packages: Map<string, AddonPackage>,
): BuildFileResult {
  const app = new LightModels(packages, root, environment, refuse, false).createApp({});
  return { app, embroider: {}, extraTrees: [] };
}
