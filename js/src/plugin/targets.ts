import { dirname } from 'node:path';
import type { BuildOptions } from 'vite';
import { findFile, importConfig, requireFrom, resolveFrom } from '../project-modules.js';

const evergreen = /^last [1-3] (chrome|chromeandroid|firefox|firefoxandroid|safari|ios|edge|opera) (major )?versions?$/i;
const engines: Record<string, string> = { chrome: 'chrome', and_chr: 'chrome', edge: 'edge', firefox: 'firefox', and_ff: 'firefox', safari: 'safari', ios_saf: 'ios', opera: 'opera' };

export const areEvergreen = (browsers: string | string[] = []): boolean => browsers.length > 0 && [browsers].flat().every((query) => evergreen.test(query));

/** Vite's targets for the browsers in config/targets.js. */
export async function targetsOf(root: string): Promise<Pick<BuildOptions, 'target' | 'cssTarget'>> {
  const file = findFile(root, 'config/targets', ['.js', '.cjs']);
  const browsers = [(file ? ((await importConfig(file)) as { browsers?: string | string[] }).browsers : undefined) ?? []].flat();
  if (browsers.length === 0) return {};

  // Current browsers need nothing lowered, which spares loading the browser database.
  if (areEvergreen(browsers)) return { target: 'es2024', cssTarget: ['chrome130', 'firefox130', 'safari18'] };
  const babel = resolveFrom(root, '@babel/core');
  const browserslist = resolveFrom(root, 'browserslist') ?? (babel && resolveFrom(dirname(resolveFrom(dirname(babel), '@babel/helper-compilation-targets') ?? babel), 'browserslist'));
  if (!browserslist) return { target: 'es2018' };
  const oldest = new Map<string, number>();
  for (const [name, version] of (requireFrom(root)(browserslist) as (queries: string[]) => string[])(browsers).map((browser) => browser.split(' '))) {
    const [engine, number] = [engines[name!], Number.parseFloat(version!)];
    if (engine && number < (oldest.get(engine) ?? Infinity)) oldest.set(engine, number);
  }
  return { target: [...oldest].map(([engine, version]) => `${engine}${version}`) };
}
