// What the browsers of config/targets.js can run.
import { compareVersions } from './packages.js';

/** For each engine, the first version with all of ES2017, and the first with all of ES2022. */
const firstVersions: Record<string, [es2017: string, es2022: string]> = {
  chrome: ['58', '94'],
  edge: ['16', '94'],
  firefox: ['53', '93'],
  safari: ['11', '16.4'],
  ios: ['11', '16.4'],
  opera: ['45', '80'],
  opera_mobile: ['43', '66'],
  samsung: ['7', '17'],
  android: ['58', '94'],
  node: ['8', '16.11'],
  electron: ['1.7', '15'],
  deno: ['1', '1.14'],
};

/** The engines that Oxc knows by a name of their own. The others are builds of Chrome. */
const knownToOxc = new Set(['chrome', 'edge', 'firefox', 'safari', 'ios', 'opera', 'samsung', 'node', 'deno']);

export interface Browsers {
  /** Only Babel and Terser write code that old. */
  needEs5: boolean;
  /** Whether they lack some of ES2022, which is what the compiler writes. */
  needLowering: boolean;
  oxcTarget: string[];
}

/** @param lowest The lowest version of each engine, as Babel works it out. */
export function describeBrowsers(lowest: Record<string, string>): Browsers {
  const engines = Object.entries(lowest).filter(([, version]) => version !== 'tp');
  const lacks = (edition: 0 | 1) => ([name, version]: [string, string]) =>
    !firstVersions[name] || compareVersions(version, firstVersions[name][edition]) < 0;
  const needLowering = engines.some(lacks(1));
  const hasOldStranger = engines.filter(([name]) => !knownToOxc.has(name)).some(lacks(1));
  const named = engines.filter(([name]) => knownToOxc.has(name)).map(([name, version]) => name + version);
  return {
    needEs5: Object.keys(lowest).length === 0 || engines.some(lacks(0)),
    needLowering,
    oxcTarget: !needLowering ? ['es2022'] : hasOldStranger ? ['es2017'] : named,
  };
}
