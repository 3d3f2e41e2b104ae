// Works out what an edit reaches: the changed modules and their importers, up to components and route templates.
import { componentNameOf } from '../by-name/layouts.js';
import { amd, findImporters, hasRun } from '../by-name/loader.js';
import { askersOf, componentAskedAs, hasShell, modulesOfComponent } from '../by-name/lookups.js';
import { NeedsReload } from '../page/reload.js';
import { runs } from './module-hooks.js';

export interface SwapPlan {
  /** The modules that have run, and must run again. */
  modules: Set<string>;
  components: Set<string>;
}

/** A template that Ember got without our stand-in cannot say whether it is still rendered. */
function isHooked(id: string): boolean {
  const run = runs.get(id);
  if (!run) return false;
  return run.hasTemplates || !String(amd.requirejs.entries[id]!.callback).includes('isStrictMode');
}

function follow(changed: string, plan: SwapPlan, importers: Map<string, string[]>): void {
  const reached = new Set([changed]);
  for (const id of reached) {
    const askers = askersOf(id);
    const isUsed = askers.length > 0 || importers.has(id);
    const canSwap = askers.every((asker) => asker !== undefined && (componentAskedAs(asker) || hasShell(asker)));
    if (!isUsed || !canSwap || !isHooked(id)) {
      const cause = id === changed ? `${id} changed` : `${changed} changed, and ${id} needs it`;
      throw new NeedsReload(cause);
    }
    plan.modules.add(id);
    for (const name of askers.map(componentAskedAs).filter((one) => one !== undefined)) {
      plan.components.add(name);
      modulesOfComponent(name).forEach((partner) => reached.add(partner));
    }
    importers.get(id)?.forEach((importer) => reached.add(importer));
  }
}

/** A module that has not run yet is in no plan: its new definition is all that it needs. */
export function planSwap(changed: string[]): SwapPlan {
  const plan: SwapPlan = { modules: new Set(), components: new Set() };
  const importers = findImporters();
  for (const id of changed) {
    if (hasRun(id)) {
      follow(id, plan, importers);
    } else if (!amd.requirejs.entries[id]) {
      // Anything else that is new may be an initializer, or what Ember has made up for want of it.
      const name = componentNameOf(id);
      if (name === undefined) throw new NeedsReload(`${id} is new`);
      plan.components.add(name);
      modulesOfComponent(name).forEach((partner) => follow(partner, plan, importers));
    }
  }
  return plan;
}
