// Broccoli filters key their caches with hash-for-dep, which lists every file of a plugin and of all that it depends on.
import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { requireCache } from '../project-modules.js';
import { isLoadingPastStandIn, loadPastStandIn } from './lazy-loading.js';

type HashForDep = (name: string, ...rest: unknown[]) => string;

function loadReal(file: string): HashForDep {
  const real = loadPastStandIn<HashForDep>(file);
  delete requireCache[file];
  return real;
}

/** An installed package changes only with the lock file or a patch, for which `installation` is a hash. Linked packages are still listed. */
export function dependencyHashStandIn(file: string, installation: () => string): HashForDep | undefined {
  if (!file.endsWith('/hash-for-dep/index.js') || isLoadingPastStandIn(file)) return undefined;
  let real: HashForDep | undefined;
  return (name, ...rest) =>
    isAbsolute(name) && /[\\/]node_modules[\\/]/.test(realpathSync(name))
      ? createHash('sha1').update(`${installation()}\0${name}`).digest('hex')
      : (real ??= loadReal(file))(name, ...rest);
}
