import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../..', import.meta.url));
export const bellows = process.env.BELLOWS_BIN ?? join(repository, 'artifacts/bin/bellows');
export const fixtures = join(repository, '.fixtures');
export const corpus = join(fixtures, 'corpus');

/** Loads one of the official packages pinned in tests/fixtures/oracles. */
export const requireOracle = createRequire(join(fixtures, 'oracles/package.json'));

/** Loads one of the packages that a new Ember app installs. */
export const requireStock = createRequire(join(fixtures, 'stock/package.json'));

export function filesUnder(folder, pattern) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && pattern.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .toSorted();
}
