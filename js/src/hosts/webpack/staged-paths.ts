// Embroider copies the app and its v1 addons before webpack sees them, and a project's rules match the copies' paths.
import { createHash } from 'node:crypto';
import type { ProjectConfig } from '../../plugin/project.js';

const workFolder = (root: string) => `${root}/node_modules/.embroider`;

export const stagedAppOf = (root: string): string => `${workFolder(root)}/rewritten-app`;

function moved(file: string, moves: [from: string | null | undefined, to: string][]): string | undefined {
  const [from, to] = moves.find(([folder]) => folder && file.startsWith(`${folder}/`)) ?? [];
  return from ? to + file.slice(from.length) : undefined;
}

export function stagedPathOf(file: string, { root, setup, packages }: ProjectConfig): string {
  const app = stagedAppOf(root);
  const inApp = moved(file, [[setup.appFolder, app], [`${root}/app`, app], [`${root}/public`, app], [`${root}/tests`, `${app}/tests`]]);
  if (inApp) return inApp;

  for (const { root: folder, name, isV2 } of packages.values()) {
    if (isV2 || folder === root) continue;
    const hash = createHash('sha1').update(folder).digest('hex').slice(0, 8);
    const copy = `${workFolder(root)}/rewritten-packages/${name}.${hash}/node_modules/${name}`;
    const trees = setup.addonTrees[folder];
    const built = trees?.built.addon && `${trees.built.addon}/${trees.moduleName}`;
    const inAddon = moved(file, [[built, copy], [`${folder}/addon`, copy], [`${folder}/app`, `${copy}/_app_`]]);
    if (inAddon) return inAddon;
  }
  return file;
}
