import { callNative } from '../native.js';
import type { Project } from './project.js';
import { bundledFetchScript, scriptsOf } from './vendor-files.js';

/** How a classic app's vendor scripts use the AMD loader. */
interface AmdUsage {
  defined: Set<string>;
  /** Names that a UMD wrapper defines under `define.amd`. loader.js lacks that flag, so a package of such a name comes first. */
  offered: Set<string>;
  /** The modules of Ember and its addons that they or addons ask for, which the bundle must then define. */
  wanted: string[];
}

// Addons ask `Ember.__loader` for internals, all of which `ember` brings into the bundle.
const emberModules = ['ember', ...['runtime', 'validator', 'manager', 'reference'].map((name) => `@glimmer/${name}`), '@ember/-internals/glimmer', '@ember/-internals/metal'];

// Ember 4 and its test helpers look for the waiters that addons register.
const testingModules = ['ember-testing', 'ember-testing/lib/test/waiters', 'ember-testing/lib/test/pending_requests'];

// Comments may stand between a test of `define.amd` and its call.
const guardReach = 600;
const usages = new WeakMap<Project, AmdUsage>();

export function amdUsageOf(project: Project): AmdUsage {
  if (!usages.has(project)) {
    const scripts = scriptsOf(project, 'vendor.js') + scriptsOf(project, 'test-support.js') + bundledFetchScript(project);
    const [defined, offered] = [new Set(['require']), new Set<string>()];
    for (const { index, 2: name } of scripts.matchAll(/\bdefine(?:\.\w+)?\(\s*(['"])([^'"]+)\1/g)) {
      const sinceLastCall = scripts.slice(Math.max(0, index - guardReach), index).split(/\bdefine\s*\(/).at(-1)!;
      (/\bdefine(\.amd\b|\[.amd)/.test(sinceLastCall) ? offered : defined).add(name!.replace(/\/index$/, ''));
    }
    const requests = scripts.match(/\bdefine\([^[()]*\[[^\]]*\]|\brequire(?:Module|js)?(?:\.has)?\(\s*['"][^'"]+['"]/g) ?? [];

    const names = new Set([...emberModules, ...(project.config.mode === 'production' ? [] : testingModules), ...requests.flatMap((request) => [...request.matchAll(/['"]([@\w][^'"]*)['"]/g)].map((match) => match[1]!))]);
    usages.set(project, { defined, offered, wanted: [...names].filter((name) => !defined.has(name) && callNative('resolve', project.handle, name)?.[0]) });
  }
  return usages.get(project)!;
}
