// Swaps changed modules into the running app.
import { amd, hasLoader, runUnnoticed } from '../by-name/loader.js';
import { type GiveUp, renderSwap, type Replaced } from '../by-name/render-swap.js';
import { NeedsReload } from '../page/reload.js';
import type { Definitions } from './messages.js';
import { findMissingModule, runs } from './module-hooks.js';
import { planSwap } from './swap-plan.js';

function describeReplaced(id: string): Replaced {
  const current = () => amd.requirejs.entries[id]!.module.exports?.['default'];
  return { id, run: runs.get(id)!, exported: current(), current };
}

export function swapModules(patch: Definitions, giveUp: GiveUp): void {
  const missing = hasLoader() ? findMissingModule() : 'loader.js';
  if (missing) throw new NeedsReload(`a script changed, and swapping needs ${missing}, which the app does not load`);
  const definitions = new Map<string, unknown[]>();
  patch.defineModules((id, ...rest) => definitions.set(id, rest));
  const { modules, components } = planSwap([...definitions.keys()]);
  const replaced = [...modules].map(describeReplaced);

  for (const id of modules) amd.requirejs.unsee(id);
  for (const [id, rest] of definitions) amd.define(id, ...rest);
  if (modules.size === 0 && components.size === 0) return;
  renderSwap({ replaced, components, change: () => modules.forEach((id) => runUnnoticed(id)) }, giveUp);
}
