// Gives the project's modules our stand-ins for two of Ember's functions. The bundles themselves are the build's.
import type { Modules, TemplateSource } from '../by-name/ember.js';
import { amd, type Callback, type Exports } from '../by-name/loader.js';
import { type ApplicationClass, watchApplication, watchRequires } from '../by-name/lookups.js';
import { createTemplate, type ModuleRun } from '../by-name/templates.js';
import { notingFields } from '../tracked-fields.js';
import { settings } from './settings.js';

const needed: (keyof Modules)[] = [
  '@ember/component',
  '@ember/component/helper',
  '@ember/debug',
  '@ember/runloop',
  '@ember/template-factory',
  '@glimmer/tracking',
];

export const findMissingModule = (): string | undefined => needed.find((id) => !amd.requirejs.has(id));

/** The latest run of each of the project's modules. */
export const runs = new Map<string, ModuleRun>();

const hooked = new WeakSet<Callback>();

function withExport(exports: Exports, name: string, value: unknown): Exports {
  return Object.create(exports, { [name]: { value, enumerable: true } }) as Exports;
}

function standInFor(dependency: string | undefined, exports: Exports, run: ModuleRun): Exports {
  if (dependency === '@ember/template-factory') {
    return withExport(exports, 'createTemplateFactory', (source: TemplateSource) => createTemplate(source, run));
  }
  if (dependency === '@glimmer/tracking' || dependency === 'tracked-built-ins') {
    return withExport(exports, 'tracked', notingFields(() => exports['tracked']));
  }
  return exports;
}

function hook(id: string, callback: Callback): Callback {
  return function (...imports) {
    if (findMissingModule()) return callback.apply(this, imports);
    const run: ModuleRun = { hasTemplates: false, rendered: 0 };
    runs.set(id, run);
    const given = imports.map((exports, index) => standInFor(this.deps[index], exports as Exports, run));
    const result = callback.apply(this, given);

    const App = this.module.exports?.['default'] as Partial<ApplicationClass> | undefined;
    if (id === `${settings.appName}/app` && App?.initializer) watchApplication(App as ApplicationClass);
    return result;
  };
}

export function installModuleHooks(): void {
  const loader = amd.loader!;
  const earlier = loader.wrapModules;
  loader.wrapModules = (id, callback) => {
    // The loader keeps what it is given, and offers it again when the module runs again.
    if (hooked.has(callback)) return callback;
    const inner = earlier?.(id, callback) ?? callback;
    if (!settings.packages.some((name) => id.startsWith(`${name}/`))) return inner;
    const outer = hook(id, inner);
    outer.toString = () => String(callback);
    hooked.add(outer);
    return outer;
  };
  watchRequires();
}
