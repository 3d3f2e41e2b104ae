// Renders a swap, carries state over, and makes sure that nothing of the old modules is left.
import { NeedsReload } from '../page/reload.js';
import { outline, type Rendered, restoreState } from '../rendered-state.js';
import { ember } from './ember.js';
import { forgetComponent, liveInstances } from './lookups.js';
import { renderWith } from './route-shell.js';
import type { ModuleRun } from './templates.js';
import { versionOf } from './versions.js';

export type GiveUp = (reason: string) => void;

/** A module as it was before the swap. */
export interface Replaced {
  id: string;
  run: ModuleRun;
  exported: unknown;
  /** The default export of the module that has taken its place. */
  current(): unknown;
}

export interface Swap {
  replaced: Replaced[];
  /** The names of the components that must be looked up again. */
  components: Set<string>;
  /** Puts the new modules in place. */
  change(): void;
}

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
function retire({ id, run, exported, current }: Replaced, renderedClasses: Set<unknown>, giveUp: GiveUp): void {
  if (run.rendered > 0) throw new NeedsReload(stillInUse(id));
  run.onStaleUse = () => giveUp(stillInUse(id));

  // A module may only pass on a class that has not changed.
  if (typeof exported !== 'function' || exported === current()) return;
  if (renderedClasses.has(exported)) throw new NeedsReload(stillInUse(id));

  // A classic component may have no template to tell of it.
  const { create } = exported as { create?(...given: unknown[]): unknown };
  if (!create || run.hasTemplates) return;
  Reflect.set(exported, 'create', function (this: unknown, ...given: unknown[]) {
    if (this === exported) giveUp(stillInUse(id));
    return create.apply(this, given);
  });
}

export function renderSwap({ replaced, components, change }: Swap, giveUp: GiveUp): void {
  const before = captureRendered();
  const hasRendered = renderWith(() => {
    change();
    for (const name of components) {
      forgetComponent(name);
      versionOf(`component:${name}`).count++;
    }
  });
  if (!hasRendered) throw new NeedsReload('the app was not rendering');
  const renderedClasses = new Set(classesIn(restore(before)));
  for (const old of replaced) retire(old, renderedClasses, giveUp);
}
