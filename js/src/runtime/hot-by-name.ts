// Under Vite's server, swaps what an app with the AMD loader looks up by name. Only the development bundle has this.
import Application from '@ember/application';
import * as component from '@ember/component';
import * as helper from '@ember/component/helper';
import * as debug from '@ember/debug';
import * as runloop from '@ember/runloop';
import * as templateFactory from '@ember/template-factory';
import * as tracking from '@glimmer/tracking';
import { type Modules, takeEmberFrom, type TemplateFactory, type TemplateSource } from './by-name/ember.js';
import { functionModules } from './by-name/function-cells.js';
import { type AppNames, appNames } from './by-name/layouts.js';
import { amd, type Exports, hasLoader, hasRun, runUnnoticed } from './by-name/loader.js';
import {
  askersOf,
  cellAskedAs,
  componentAskedAs,
  hasShell,
  watchApplication,
  watchRequires,
} from './by-name/lookups.js';
import { renderSwap, type Replaced } from './by-name/render-swap.js';
import { createTemplate, type ModuleRun } from './by-name/templates.js';
import { versionOf } from './by-name/versions.js';
import type { HotPage, Patch } from './hot-page.js';
import { NeedsReload } from './page/reload.js';

const page = (globalThis as unknown as Record<string, HotPage>)['__bellows__']!;
const emberModules: Record<keyof Modules, unknown> = {
  '@ember/component': component,
  '@ember/component/helper': helper,
  '@ember/debug': debug,
  '@ember/runloop': runloop,
  '@ember/template-factory': templateFactory,
  '@glimmer/tracking': tracking,
};
takeEmberFrom((id) => emberModules[id]);

/** The latest run of each module that has templates. */
const runs = new Map<string, ModuleRun>();

/** The names that only a swap has made the loader run. */
const unasked = new Set<string>();

/** A module says who it is only at its end. */
let unclaimed: ModuleRun | undefined;

const createRun = (): ModuleRun => ({ hasTemplates: false, rendered: 0 });

/** The project's own modules get this in the place of Ember's. */
export function createTemplateFactory(source: TemplateSource): TemplateFactory {
  if (!unclaimed) queueMicrotask(() => (unclaimed = undefined));
  return createTemplate(source, (unclaimed ??= createRun()));
}

function runMissingModules({ loaders }: Patch): void {
  for (const [id, name] of Object.entries(loaders)) {
    if (page.modules.has(id) || name === undefined || hasRun(name)) continue;
    unasked.add(name);
    runUnnoticed(name);
  }
}

function checkAskers(name: string): void {
  const askers = askersOf(name);
  const isKnown = askers.length > 0 || !hasRun(name) || unasked.has(name);
  const canSwap = (asker?: string) => asker && (componentAskedAs(asker) ?? cellAskedAs(asker) ?? hasShell(asker));
  if (!isKnown || !askers.every(canSwap)) throw new NeedsReload(`${name} changed, or a module that it needs`);
}

function describeReplaced(id: string, name: string | undefined): Replaced {
  const current = () => (page.modules.get(id) as Exports | undefined)?.['default'];
  return { id: name ?? id, run: runs.get(id) ?? createRun(), exported: current(), current };
}

function prepareSwap(patch: Patch): () => void {
  const named = patch.changed.flatMap((id) => (patch.names[id] ?? []).map((name) => ({ id, name })));
  for (const { name } of named) checkAskers(name);
  runMissingModules(patch);
  const askers = named.flatMap(({ name }) => askersOf(name));
  const components = new Set(askers.flatMap((asker) => componentAskedAs(asker) ?? []));
  const replaced = patch.changed.map((id) => describeReplaced(id, patch.names[id]?.[0]));

  function change(): void {
    for (const { id, name } of named) {
      amd.requirejs.unsee(name);
      amd.define(name, [], () => ({ ...(page.modules.get(id) as Exports) }));
    }
    for (const fullName of askers.flatMap((asker) => cellAskedAs(asker) ?? [])) versionOf(fullName).count++;
    page.cells?.update(patch.modules);
  }

  // A plain sheet exports nothing, and needs no render.
  const hasExports = patch.changed.some((id) => Object.keys(page.modules.get(id) ?? {}).length > 0);
  return () => {
    if (hasExports || named.length > 0) renderSwap({ replaced, components, change }, page.giveUp);
  };
}

/** @param functions The modules of the app's own helpers and modifiers. */
export function start({ functions, ...names }: AppNames & { functions: string[] }): void {
  if (!hasLoader()) return;
  Object.assign(appNames, names);
  for (const id of functions) functionModules.add(id);
  watchRequires();
  watchApplication(Application);

  const { register } = page;
  page.register = (id, exports) => {
    if (unclaimed) runs.set(id, unclaimed);
    else runs.delete(id);
    unclaimed = undefined;
    register(id, exports);
  };
  page.prepareSwap = prepareSwap;
}
