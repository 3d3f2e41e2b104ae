// Makes Ember CLI's own project model, without the work that only its commands need.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { emberCliProject, requireFromEmberCli, requirePackage } from '../project-modules.js';
import { onFirstUse } from '../stand-ins/lazy-loading.js';

interface PackageInfo {
  processed?: boolean;
  mayHaveAddons: boolean;
}

type PackageCache = Record<string, ((this: PackageCache, ...args: string[]) => unknown) | undefined>;

const isLazy = Symbol('reads packages on demand');

/** Ember CLI reads every package.json in node_modules, and needs only those of addons and their dependencies. */
function readPackagesOnDemand(cache: PackageCache): void {
  const { _resolveDependencies: resolve, _getPackageInfos: list, _readPackage: read, _readNodeModulesList: readList } = cache;
  if (!resolve || !list || !read || !readList || isLazy in cache) return;
  Object.assign(cache, {
    [isLazy]: true,
    _readNodeModulesList(this: PackageCache, folder: string) {
      const findPackage = (name: string) => (existsSync(join(folder, name, 'package.json')) ? read.call(this, join(folder, name)) : null);
      return existsSync(folder) ? { realPath: folder, entries: {}, hasErrors: () => false, findPackage } : null;
    },
    _resolveDependencies(this: PackageCache) {
      for (;;) {
        const open = (list.call(this) as PackageInfo[]).filter((info) => !(info.processed ||= !info.mayHaveAddons));
        if (open.length === 0) return;
        resolve.call(this);
      }
    },
  });
}

export function loadRealProject(root: string, neededFor: string): object {
  readPackagesOnDemand(requirePackage<{ prototype: PackageCache }>(root, 'ember-cli/lib/models/package-info-cache', neededFor).prototype);
  const load = requireFromEmberCli(root);
  const ui = onFirstUse(() => new (load('console-ui') as new (options: object) => object)({ inputStream: process.stdin, outputStream: process.stdout, ci: Boolean(process.env.CI) }));
  return emberCliProject(root, neededFor, ui, { name: 'ember', npmPackage: 'ember-cli', ui, instrumentation: { start() {}, stopAndReport() {} } });
}
