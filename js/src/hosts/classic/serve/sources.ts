// Which folders of a classic app are watched.
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Builder } from '../../../engines/broccoli/builder.js';
import { relativePath, slashed } from '../../../paths.js';
import { isGenerated, type Save } from '../../../serve-common/saves.js';
import { allAddons } from '../description.js';
import type { Addon, Project } from '../ember-cli.js';
import { type Watch, watchPaths } from './watch.js';

const realPathOf = (path: string) => slashed(existsSync(path) ? realpathSync(path) : resolve(path));
const isInstalled = (path: string) => path.includes('/node_modules/');

/** The addons that are linked, in the repository, or the project itself. */
export function findOwnAddons(project: Project): Addon[] {
  return allAddons(project).filter(({ root }) => typeof root === 'string' && !isInstalled(realPathOf(root)));
}

/** Ember CLI only watches an addon that says it is being developed. */
function watchOwnAddons(builder: Builder, project: Project): void {
  const roots = findOwnAddons(project).map(({ root }) => `${realPathOf(root)}/`);

  // Broccoli's own builder has no such list.
  for (const { info } of builder.nodes ?? []) {
    if (info.sourceDirectory === undefined || info.watched) continue;
    const folder = realPathOf(info.sourceDirectory);
    info.watched = !isInstalled(folder) && roots.some((root) => folder.startsWith(root));
  }
}

/** The bundler reads a v2 addon's files, so no node names them. */
function foldersOfV2Addons(project: Project): string[] {
  const isV2 = ({ pkg }: Addon) => (pkg as { 'ember-addon'?: { version?: number } })['ember-addon']?.version === 2;
  const roots = findOwnAddons(project).filter(isV2).map(({ root }) => realPathOf(root));
  return roots.flatMap((root) => [root, `${root}/dist`]);
}

/** A tree may be a whole package, with what it installs and builds. */
function isOutputOf(folder: string, path: string): boolean {
  const inside = relativePath(folder, path);
  if (!isGenerated(inside)) return false;
  return !/^(dist|tmp)/.test(inside) || existsSync(`${folder}/package.json`);
}

export function watchSources(builder: Builder, project: Project, polls: boolean, onSave: (save: Save) => void): Watch {
  watchOwnAddons(builder, project);
  const folders = new Set([...builder.watchedPaths.map(realPathOf), ...foldersOfV2Addons(project)]);

  // Installed packages are many, and stay as they are.
  const watched = [...folders].filter((folder) => !isInstalled(folder));
  const ignores = (path: string) => {
    const holders = watched.filter((folder) => `${slashed(path)}/`.startsWith(`${folder}/`));
    return holders.length > 0 && holders.every((folder) => isOutputOf(folder, path));
  };
  return watchPaths(watched, { ignores, polls }, onSave);
}
