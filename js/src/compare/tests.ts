// Compares the results of two test runs.
import { type Both, type Difference, mapBoth, onlyOn, sideNames, unshared } from './differences.js';
import { compareModuleNames } from './modules.js';
import type { Suite, TestResult } from './suite.js';
import { withoutMinifiedNames } from './visit.js';

export type TestCounts = Record<TestResult['status'] | 'seconds', number>;

const where = 'tests';

export function countTests({ results, seconds }: Suite): TestCounts {
  const counts = { passed: 0, failed: 0, skipped: 0, todo: 0, seconds };
  for (const { status } of results.values()) counts[status]++;
  return counts;
}

function describe(result: TestResult | undefined): string | null {
  if (result?.status !== 'failed' || !result.message) return result?.status ?? null;
  return `failed: ${result.message.split('\n')[0]}`;
}

export function compareSuites(suites: Both<Suite>, hasAmdModules: boolean): Difference[] {
  const found: Difference[] = [];

  // Two runs that stop, or that have no tests, have not been shown to agree.
  const hasStopped = sideNames.some((side) => suites[side].failure);
  if (hasStopped) {
    const values = mapBoth(suites, ({ failure }) => failure ?? 'ran to the end');
    found.push({ kind: 'error', where, what: 'the tests did not run to their end', ...values });
  }

  for (const { side, value } of unshared(mapBoth(suites, ({ errors }) => errors.map(withoutMinifiedNames)))) {
    found.push({ kind: 'error', where, what: 'error outside a test', ...onlyOn(side, value) });
  }

  for (const name of new Set(sideNames.flatMap((side) => [...suites[side].results.keys()]))) {
    const results = mapBoth(suites, (suite) => suite.results.get(name));
    const wasNotReached = sideNames.some((side) => !results[side] && suites[side].failure);
    if (!wasNotReached && results.official?.status !== results.bellows?.status) {
      found.push({ kind: 'test', where, what: name, ...mapBoth(results, describe) });
    }
  }

  if (hasStopped || !hasAmdModules) return found;
  return [...found, ...compareModuleNames(where, mapBoth(suites, ({ modules }) => modules))];
}
