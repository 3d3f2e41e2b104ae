// What a new build means for an open page of the app.
import { definesModule, diffBundle } from './bundle-diff.js';
import { assetsOf, changedFiles, type Output } from './output.js';

export type Changes = { stylesheets: string[]; definitions: string[] } | { reloadReason: string };

export const appPage = 'index.html';
export const testsPage = 'tests/index.html';

export function assetsOnlyForTests(output: Output): string[] {
  const shared = new Set(assetsOf(output, appPage));
  return assetsOf(output, testsPage).filter((name) => !shared.has(name));
}

export function findChanges(before: Output, after: Output): Changes {
  const forTests = new Set([testsPage, ...assetsOnlyForTests(before), ...assetsOnlyForTests(after)]);
  const changed = changedFiles(before, after).filter((name) => !forTests.has(name));
  const scripts = assetsOf(after, appPage).filter((name) => name.endsWith('.js'));
  const stylesheets: string[] = [];
  const definitions: string[] = [];
  for (const name of changed) {
    const [old, current] = [before.get(name), after.get(name)];
    if (!old || !current) return { reloadReason: `${name} ${old ? 'was removed' : 'is new'}` };
    if (name.endsWith('.css')) {
      stylesheets.push(name);
      continue;
    }
    if (!scripts.includes(name)) return { reloadReason: `${name} changed` };
    const diff = diffBundle(name, old.content, current.content);
    if ('reloadReason' in diff) return diff;

    // The order of the scripts would decide which definition counts.
    const others = scripts.filter((other) => other !== name).map((other) => after.get(other)!.content);
    const isDefinedTwice = diff.definitions.some((one) => others.some((other) => definesModule(other, one)));
    if (isDefinedTwice) return { reloadReason: `${name} changed` };
    definitions.push(...diff.definitions);
  }
  return { stylesheets, definitions };
}
