import { notice } from '../messages.js';
import { type AddonModel, allAddons, type ProjectModel } from './types.js';

const isEngine = (addon: AddonModel) => typeof addon.engineConfig === 'function';

/** A lazy engine's hooks would compile it into AMD files of its own. Call this before the addons' `included` hooks run. */
export function makeEnginesEager(project: ProjectModel & { initializeAddons(): void }, isClassic: boolean): void {
  project.initializeAddons();
  for (const engine of allAddons(project).filter(isEngine)) {
    if (!isClassic) notice(`${engine.name} is an engine, which Bellows can mount only in a classic app.`);
    else if ((engine.lazyLoading as { enabled?: boolean } | undefined)?.enabled) notice(`The engine ${engine.name} is bundled with the app, and not loaded lazily.`);
    Object.assign(engine, { lazyLoading: { enabled: false }, '_hasLazyAncestor': false });
  }
}
