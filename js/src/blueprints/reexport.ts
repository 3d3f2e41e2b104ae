import { join } from 'node:path';
import { addonInRepo, Blueprint, type RunOptions } from './blueprint.js';
import { dasherize, pluralize } from './names.js';

/** Offers a v1 addon's new module to apps, for a blueprint that has no `-addon` blueprint beside it. */
export class ReexportBlueprint extends Blueprint {
  override async install(options: RunOptions): Promise<void> { this.#apply(options, false); }
  override async uninstall(options: RunOptions): Promise<void> { this.#apply(options, true); }

  #apply({ entity, pod, inRepoAddon, dryRun, force }: RunOptions, isDestroying: boolean): void {
    const { root, name } = inRepoAddon ? addonInRepo(this.project, inRepoAddon) : { root: this.project.root, name: this.project.name() };
    const module = pod ? `${dasherize(entity.name!)}/${this.name}` : `${pluralize(this.name)}/${dasherize(entity.name!)}`;
    this.changeFiles({ [join(root, 'app', `${module}.js`)]: Buffer.from(`export { default } from '${name}/${module}';\n`) }, { isDestroying, dryRun, force });
  }
}
