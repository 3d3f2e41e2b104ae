import { callNative } from '../native.js';
import type { Project } from './project.js';
import { scriptsOf } from './vendor-files.js';

/** How a classic app's vendor scripts use the AMD loader. */
interface AmdUsage {
  defined: Set<string>;
  /** The modules of Ember and its addons that they ask for, which the bundle must then define. */
  wanted: string[];
}

const usages = new WeakMap<Project, AmdUsage>();

export function amdUsageOf(project: Project): AmdUsage {
  if (!usages.has(project)) {
    const scripts = scriptsOf(project, 'vendor.js') + scriptsOf(project, 'test-support.js');
    const defined = new Set(['require', ...[...scripts.matchAll(/\bdefine(?:\.\w+)?\(\s*(['"])([^'"]+)\1/g)].map((match) => match[2]!.replace(/\/index$/, ''))]);
    const requests = scripts.match(/\bdefine\([^[()]*\[[^\]]*\]|\brequire(?:Module|js)?(?:\.has)?\(\s*['"][^'"]+['"]/g) ?? [];

    // Outside production Ember 4 looks for its testing package, where addons register waiters.
    const names = new Set(['ember', ...(project.config.mode === 'production' ? [] : ['ember-testing']), ...requests.flatMap((request) => [...request.matchAll(/['"]([@\w][^'"]*)['"]/g)].map((match) => match[1]!))]);
    usages.set(project, { defined, wanted: [...names].filter((name) => !defined.has(name) && callNative('resolve', project.handle, name)?.[0]) });
  }
  return usages.get(project)!;
}
