import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isReplaced } from '../ember-cli/replaced-addons.js';
import { requireFrom, resolveFrom } from '../project-modules.js';
import type { ProjectConfig } from './project.js';

/** The project's own rules, then those that its @embroider/compat ships for the v1 addons that it has. */
export function packageRulesOf({ root, packages, setup }: ProjectConfig): unknown[] {
  const compat = resolveFrom(root, '@embroider/compat');
  const shipped = [...packages.values()]
    .filter(({ isV2 }) => compat && !isV2)
    .map(({ name }) => join(dirname(compat!), 'addon-dependency-rules', `${name}.js`))
    .filter((file) => existsSync(file))
    .flatMap((file) => (requireFrom(root)(file) as { default: unknown }).default);
  return [...((setup.embroider?.packageRules ?? []) as unknown[]), ...shipped];
}

/** Embroider's adapters keep some modules of these addons in the AMD loader, whatever the static options say. */
const askingByName = /^(@ember-data\/store|ember-percy|ember-scroll-modifiers|ember-test-selectors)$/;

/** Whether some code asks the AMD loader for a v1 addon's module, so that all of those must be defined. */
export function needsAddonModules({ packages }: ProjectConfig, rules: unknown[]): boolean {
  const hasAskingAddon = [...packages.values()].some((info) => !info.isV2 && !isReplaced(info) && askingByName.test(info.name));
  return hasAskingAddon || JSON.stringify(rules).includes('"dependsOnModules"');
}
