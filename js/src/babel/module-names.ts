// In a classic build a template transform learns which module it is in, by the name that the loader knows.
import { posix } from 'node:path';
import type { ProjectConfig } from '../plugin/project.js';

function moduleNameOf(file: string, { root, setup }: ProjectConfig): string | undefined {
  const folders = [
    [setup.appFolder?.replaceAll('\\', '/') ?? `${root}/app`, setup.app.name],
    ...Object.entries(setup.addonTrees).flatMap(([addon, { moduleName, paths, built }]) => [
      built.addon ? [built.addon, ''] : [posix.join(addon, paths.addon!), moduleName],
      [built.app ?? posix.join(addon, paths.app!), setup.app.name],
    ]),
    [root, setup.app.name],
  ] as [string, string][];
  const [folder, prefix] = folders.find(([one]) => file.startsWith(`${one}/`) && !file.includes('/node_modules/', one.length)) ?? [];
  return folder && posix.join(prefix!, file.slice(folder.length + 1)).replace(/(\/components\/.*(?<!-test))\.[jt]s$/, '$1.hbs');
}

export function withModuleName(transforms: unknown[], file: string, project: ProjectConfig): unknown[] {
  const moduleName = project.setup.isClassic ? moduleNameOf(file, project) : undefined;
  const named = (transform: (env: object) => unknown) => (env: { meta?: object }) =>
    transform(Object.assign(env, { moduleName, meta: Object.assign(env.meta ?? {}, { moduleName }) }));
  return transforms.map((transform) => (moduleName && typeof transform === 'function' ? named(transform as never) : transform));
}
