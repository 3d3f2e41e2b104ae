// Swaps changed modules into the running app, and makes sure that nothing of the old ones is left.
import { outline, type Rendered, restoreState } from '../rendered-state.js';
import { ember, findMissingModule } from './ember.js';
import { amd, hasLoader, runUnnoticed } from './loader.js';
import { forgetComponent, liveInstances } from './lookups.js';
import type { Patch } from './messages.js';
import { runs } from './module-hooks.js';
import { NeedsReload } from './reload.js';
import { renderWith } from './route-shell.js';
import { planSwap } from './swap-plan.js';
import type { ModuleRun } from './templates.js';
import { versionOf } from './versions.js';

type GiveUp = (reason: string) => void;

interface Replaced {
  id: string;
  run: ModuleRun;
  exported: unknown;
}

const defaultExportOf = (id: string) => amd.requirejs.entries[id]!.module.exports?.['default'];
const stillInUse = (id: string) => `the old ${id} is still in use`;

function captureRendered(): Rendered[] {
  return outline(liveInstances().flatMap((owner) => ember('@ember/debug').captureRenderTree(owner)));
}

function classesIn(nodes: Rendered[]): unknown[] {
  return nodes.flatMap(({ instance, children }) => [instance?.constructor, ...classesIn(children)]);
}

/** Restored state can render more components, whose own state is then due. */
function restore(before: Rendered[]): Rendered[] {
  const restored = new WeakSet<object>();
  for (;;) {
    const now = captureRendered();
    let hasRestored = false;
    ember('@ember/runloop').run(() => (hasRestored = restoreState(before, now, restored)));
    if (!hasRestored) return now;
  }
}

/** What holds on to old code may render it now, or much later. */
function retire({ id, run, exported }: Replaced, renderedClasses: Set<unknown>, giveUp: GiveUp): void {
  if (run.rendered > 0) throw new NeedsReload(stillInUse(id));
  run.onStaleUse = () => giveUp(stillInUse(id));

  // A module may only pass on a class that has not changed.
  if (typeof exported !== 'function' || exported === defaultExportOf(id)) return;
  if (renderedClasses.has(exported)) throw new NeedsReload(stillInUse(id));

  // A classic component may have no template to tell of it.
  const { create } = exported as { create?(...given: unknown[]): unknown };
  if (!create || run.hasTemplates) return;
  Reflect.set(exported, 'create', function (this: unknown, ...given: unknown[]) {
    if (this === exported) giveUp(stillInUse(id));
    return create.apply(this, given);
  });
}

export function swapModules(patch: Patch, giveUp: GiveUp): void {
  const missing = hasLoader() ? findMissingModule() : 'loader.js';
  if (missing) throw new NeedsReload(`a script changed, and swapping needs ${missing}, which the app does not load`);
  const definitions = new Map<string, unknown[]>();
  patch.defineModules((id, ...rest) => definitions.set(id, rest));
  const { modules, components } = planSwap([...definitions.keys()]);
  const replaced = [...modules].map((id) => ({ id, run: runs.get(id)!, exported: defaultExportOf(id) }));

  for (const id of modules) amd.requirejs.unsee(id);
  for (const [id, rest] of definitions) amd.define(id, ...rest);
  if (modules.size === 0 && components.size === 0) return;

  const before = captureRendered();
  const hasRendered = renderWith(() => {
    for (const id of modules) runUnnoticed(id);
    for (const name of components) {
      forgetComponent(name);
      versionOf(`component:${name}`).count++;
    }
  });
  if (!hasRendered) throw new NeedsReload('the app was not rendering');
  const renderedClasses = new Set(classesIn(restore(before)));
  for (const old of replaced) retire(old, renderedClasses, giveUp);
}
