// The browsers of config/targets.js, in Vite's terms.
import { dirname, join } from 'node:path';
import type { BuildOptions } from 'vite';
import { findFile, importConfig, requireFrom, resolveFrom } from '../project-modules.js';

/** Babel's `targets`: queries, or the lowest version of each engine. */
type Targets = Record<string, unknown>;

type Browser = [name: string, version: number];

const evergreen = /^last [1-3] (chrome|chromeandroid|firefox|firefoxandroid|safari|ios|edge|opera) versions?$/i;

/** By the names of Browserslist and of Babel. */
const engines: Record<string, string> = {
  and_chr: 'chrome',
  and_ff: 'firefox',
  chrome: 'chrome',
  edge: 'edge',
  firefox: 'firefox',
  ios: 'ios',
  ios_saf: 'ios',
  opera: 'opera',
  safari: 'safari',
};

/** The Chrome in each Samsung Internet, from version 4 on. */
const chromeInSamsung = [44, 51, 56, 59, 63, 67, 71, 75, 79, 83, 87, 90, 92, 96, 99, 102, 106, 110, 111, 115, 117, 121, 122, 125, 130];

/** A browser that Vite does not know counts as the Chrome that it is made of, or an older one. */
function asEngine([name, version]: Browser): Browser | undefined {
  if (name === 'samsung') return ['chrome', chromeInSamsung[Math.floor(version) - 4] ?? chromeInSamsung.at(-1)!];
  if (name === 'android' && version >= 37) return ['chrome', version];
  if ((name === 'op_mob' || name === 'opera_mobile') && version >= 37) return ['chrome', version + 13];
  return engines[name] ? [engines[name], version] : undefined;
}

export function areEvergreen(browsers: unknown): boolean {
  const queries = [browsers ?? []].flat();
  return queries.length > 0 && queries.every((query) => typeof query === 'string' && evergreen.test(query));
}

async function readTargets(root: string): Promise<Targets> {
  const manifest = requireFrom(root)('./package.json') as { 'ember-addon'?: { configPath?: string } };
  const file = findFile(root, join(manifest['ember-addon']?.configPath ?? 'config', 'targets'), ['.js', '.cjs']);
  return file ? ((await importConfig(file)) as Targets) : {};
}

/** Undefined if the project has no Browserslist. */
function runQueries(root: string, queries: string[]): Browser[] | undefined {
  const babel = resolveFrom(root, '@babel/core');
  const helper = babel && (resolveFrom(dirname(babel), '@babel/helper-compilation-targets') ?? babel);
  const file = resolveFrom(root, 'browserslist') ?? (helper && resolveFrom(dirname(helper), 'browserslist'));
  if (!file) return undefined;
  const browserslist = requireFrom(root)(file) as (queries: string[], options: object) => string[];
  return browserslist(queries, { path: root }).map((browser) => {
    const [name, version] = browser.split(' ');
    return [name!, Number.parseFloat(version!)];
  });
}

export interface ViteTargets {
  build: Pick<BuildOptions, 'target' | 'cssTarget'>;
  /** Only Babel writes code for it. */
  hasInternetExplorer?: boolean;
}

export async function targetsOf(root: string): Promise<ViteTargets> {
  const { browsers = [], ...versions } = await readTargets(root);
  const hasQueries = typeof browsers === 'string' || Array.isArray(browsers);
  const queries = hasQueries ? ([browsers].flat() as string[]) : [];
  const named = Object.entries({ ...(hasQueries ? {} : (browsers as Targets)), ...versions })
    .map(([name, version]): Browser => [name, Number.parseFloat(String(version))])
    .filter((browser) => browser[0] === 'ie' || asEngine(browser));

  // Current browsers need nothing lowered, which spares loading the browser database.
  if (named.length === 0 && areEvergreen(queries)) {
    const ios = queries.some((query) => / ios /i.test(query)) ? ['ios18'] : [];
    return { build: { target: 'es2024', cssTarget: ['chrome130', 'firefox130', 'safari18', ...ios] } };
  }

  const listed = queries.length > 0 ? runQueries(root, queries) : [];
  if (!listed) return { build: { target: 'es2018' } };
  const all = [...listed, ...named];
  const oldest = new Map<string, number>();
  for (const [engine, version] of all.map(asEngine).filter((browser) => browser !== undefined)) {
    if (version < (oldest.get(engine) ?? Infinity)) oldest.set(engine, version);
  }
  const target = [...oldest].map(([engine, version]) => `${engine}${version}`);
  return { build: target.length > 0 ? { target } : {}, hasInternetExplorer: all.some(([name]) => name === 'ie') };
}
