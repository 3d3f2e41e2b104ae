// Loading modules is most of what addons' hooks cost. These stand-ins give the same exports, and load less.
import { readdirSync } from 'node:fs';
import { hashForOneRun } from '../caches.js';
import { requireFrom } from '../project-modules.js';
import { isLoadingPastStandIn, loadPastStandIn, onFirstUse } from './lazy-loading.js';

/** Libraries without state, of which npm leaves a copy under each old addon. */
const copied = /^(.*\/node_modules\/(semver|fs-extra|resolve-package-path|ember-cli-version-checker|glob|rimraf|minimatch|mkdirp|fs-tree-diff|walk-sync))(\/(?:(?!node_modules\/).)*)$/;
const firstCopies = new Map<string, string>();

function sameInFirstCopy(file: string): unknown {
  const [, root, name, path] = copied.exec(file) ?? [];
  if (!root) return undefined;
  const load = requireFrom(root);
  const key = `${name}@${(load(`${root}/package.json`) as { version: string }).version}`;
  if (!firstCopies.has(key)) firstCopies.set(key, root);
  return firstCopies.get(key) === root ? undefined : load(firstCopies.get(key)! + path);
}

/** caniuse-lite's index requires each of its 600 tables. */
function tablesOnDemand(folder: string): object {
  const names = readdirSync(folder).filter((name) => name.endsWith('.js'));
  const table = (name: string) => ({ enumerable: true, configurable: true, get: (): unknown => requireFrom(folder)(`./${name}`) });
  return Object.defineProperties({}, Object.fromEntries(names.map((name) => [name.slice(0, -'.js'.length), table(name)])));
}

export function slowPackageStandIn(file: string, requiredBy = ''): unknown {
  if (isLoadingPastStandIn(file)) return undefined;
  if (file.endsWith('/hash-for-dep/index.js')) return hashForOneRun;
  if (file.endsWith('/caniuse-lite/data/features.js')) return tablesOnDemand(file.slice(0, -'.js'.length));

  // ember-cli-babel 7 loads Babel whether or not it will run it.
  if (file.endsWith('/@babel/core/lib/index.js') && /[\\/]ember-cli-babel[\\/]index\.js$/.test(requiredBy)) return onFirstUse(() => loadPastStandIn<object>(file));
  return sameInFirstCopy(file);
}
