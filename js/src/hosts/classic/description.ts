// What the engines need to know of a classic app, once its build file has run.
import { type Browsers, describeBrowsers } from '../../engines/browsers.js';
import type { ProjectDescription } from '../../engines/session.js';
import { optionsOf } from '../../options.js';
import { slashed } from '../../paths.js';
import { requireFrom, resolveFrom } from '../../project-modules.js';
import type { Addon, Project } from './ember-cli.js';

export interface BuildSettings {
  isWatching?: boolean;
  wantsSourceMaps?: boolean;
}

/** Every addon of a project, the nested ones too. */
export function allAddons(parent: { addons: Addon[] }, found = new Set<Addon>()): Addon[] {
  for (const addon of parent.addons ?? []) {
    if (!found.has(addon)) allAddons(addon, found.add(addon));
  }
  return [...found];
}

/** By the same tables that the project's Babel reads. */
function findBrowsers(project: Project): Browsers {
  const roots = allAddons(project).filter(({ name }) => name === 'ember-cli-babel').map(({ root }) => root);
  const own = project.addons.find(({ name }) => name === 'ember-cli-babel')?.root ?? project.root;
  const helper = [own, ...roots].map((root) => resolveFrom(root, '@babel/helper-compilation-targets')).find(Boolean);
  if (!helper) return describeBrowsers({});
  const { default: findTargets } = requireFrom(own)(helper) as { default(targets: object): Record<string, string> };
  return describeBrowsers(findTargets({ ...project.targets }));
}

export function describeProject(project: Project, settings: BuildSettings): ProjectDescription {
  const root = slashed(project.root);
  const app = project.addons.find((addon) => addon.app)?.app;
  const ember = project.addons.find(({ name }) => name === 'ember-source');
  return {
    root,
    appName: app?.name ?? project.config(process.env.EMBER_ENV).modulePrefix,
    emberVersion: ember?.pkg.version ?? '0.0.0',
    isProduction: process.env.EMBER_ENV === 'production',
    isWatching: settings.isWatching === true,
    wantsSourceMaps: settings.wantsSourceMaps === true,
    options: optionsOf(root, {}),
    vendorStylesheet: (app?.options.outputPaths.vendor.css ?? '/assets/vendor.css').replace(/^\//, ''),
    hasScopingAddon: allAddons(project).some(({ name }) => /^(ember|glimmer)-scoped-css/.test(name)),
    hasCssModulesAddon: allAddons(project).some(({ name }) => name === 'ember-css-modules'),
    findBrowsers: () => findBrowsers(project),
    nameOfTransform(transform) {
      const registered = [app, ...allAddons(project)].flatMap((owner) => owner?.registry?.load('htmlbars-ast-plugin') ?? []);
      return registered.find(({ plugin }) => plugin === transform)?.name;
    },
  };
}
