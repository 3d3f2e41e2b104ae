import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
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
