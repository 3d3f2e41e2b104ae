import { type AddonModel, allAddons, type ProjectModel } from './types.js';

const isEngine = (addon: AddonModel) => typeof addon.engineConfig === 'function';

/**
 * A lazy engine's hooks would compile it into AMD files of its own. Call this before the addons' `included` hooks run.
 * It gives what to tell the user, unless the project's own Embroider takes over.
 */
export function makeEnginesEager(project: ProjectModel & { initializeAddons(): void }, isClassic: boolean): string[] {
  const notices: string[] = [];
  project.initializeAddons();
  for (const engine of allAddons(project).filter(isEngine)) {
    if (!isClassic) notices.push(`${engine.name} is an engine, which Bellows can mount only in a classic app.`);
    else if ((engine.lazyLoading as { enabled?: boolean } | undefined)?.enabled) notices.push(`The engine ${engine.name} is bundled with the app, and not loaded lazily.`);
    Object.assign(engine, { lazyLoading: { enabled: false }, '_hasLazyAncestor': false });
  }
  return notices;
}
