// Gets a v1 addon's files from its own hooks, for just those folders that it customizes.
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { filesUnder } from '../folders.js';
import { relativePath } from '../paths.js';
import { areEvergreen } from '../plugin/targets.js';
import { requireFrom } from '../project-modules.js';
import type { TreeBuilder } from './broccoli.js';
import { importsVendorFile } from './imported-assets.js';
import type { AddonModel, AppModel, ProjectModel, Registry, Tree } from './types.js';
import { babelInputs, onlyWhereNeeded, type Transpile } from './vendor-babel.js';

/** Read by `Addon` on the native side. */
export interface AddonTrees {
  moduleName: string;
  /** Where each folder is, relative to the package. */
  paths: Record<string, string>;
  /** What the hooks made; null when they gave nothing. */
  built: Record<string, string | null>;
}

// In the order of Ember CLI's calls, since one hook may leave something for a later one.
const trees = {
  styles: ['styles', 'treeForStyles'],
  addonTestSupport: ['addon-test-support', 'treeForAddonTestSupport'],
  vendor: ['vendor', 'treeForVendor'],
  addon: ['addon', 'treeForAddon', 'treeForAddonStyles', 'treeForAddonTemplates', 'compileAddon', 'compileStyles', 'compileTemplates', 'preprocessJs', 'processedAddonJsFiles'],
  addonStyles: ['addon-styles'],
  public: ['public', 'treeForPublic'],
  app: ['app', 'treeForApp'],
} as const;

const keep = (tree: Tree) => tree;

/** Takes Babel out of a registry, since the compiler does its work, and says whether any other preprocessor is left. */
export function leaveSourcesAsTheyAre(registry: Registry): boolean {
  for (const entry of registry.load('js').filter(({ name }) => name === 'ember-cli-babel')) registry.remove('js', entry);
  const hasOthers = ['js', 'template'].some((type) => registry.load(type).some(({ name }) => name !== 'bellows'));
  registry.add('js', { name: 'bellows', ext: 'js', toTree: keep });
  registry.add('template', { name: 'bellows', ext: 'hbs', toTree: keep });
  return hasOthers;
}

const hasPreprocessors = new WeakSet<Registry>();

// The type of the tree that is being asked for.
let wanted = '';

/** For every instance, before any hook runs: one copy of an addon may make the trees of another. */
export function takeOverBabel(addons: AddonModel[], project: ProjectModel, builder: TreeBuilder): void {
  for (const registry of new Set(addons.flatMap((addon) => addon.registry ?? []))) if (leaveSourcesAsTheyAre(registry)) hasPreprocessors.add(registry);
  const isEvergreen = areEvergreen(project.targets.browsers);
  for (const babel of new Set(addons.filter(({ name }) => name === 'ember-cli-babel'))) {
    // Version 5 works only through the registry.
    if (!babel.transpileTree) continue;
    const transpile = (babel.transpileTree as Transpile).bind(babel);

    // An addon that bundles its own modules asks this for the format. The compiler cannot follow macros through AMD.
    const compilesModules = (babel.shouldCompileModules as (() => boolean) | undefined)?.bind(babel);
    babel.shouldCompileModules = () => !wanted.startsWith('addon') && (compilesModules?.() ?? true);

    // Vendor files are not bundled, and an addon that keeps its modules as such goes on to read Babel's output itself.
    babel.transpileTree = ((tree, options) => {
      if (wanted === 'vendor' || wanted === 'public') return onlyWhereNeeded(transpile, builder, isEvergreen)(tree, options);
      return options?.['ember-cli-babel']?.compileModules === false ? transpile(tree, options) : tree;
    }) satisfies Transpile;
  }
}

export async function treesOf(addon: AddonModel, packageRoot: string, builder: TreeBuilder, app: AppModel): Promise<AddonTrees> {
  const result: AddonTrees = { moduleName: addon.moduleName?.() ?? addon.name, paths: {}, built: {} };
  const { registry, treePaths } = addon;
  const overrides = (hook: string) => addon[hook] !== baseOf(addon)[hook];
  const isPreprocessed =
    hasPreprocessors.has(registry!) ||
    addon.addons.some((child) => child.preprocessTree ?? child.postprocessTree) ||
    (registry!.load('css').length > 0 && existsSync(resolve(addon.root, treePaths!['addon-styles']!)));

  for (const [key, [type, ...hooks]] of Object.entries(trees)) {
    result.paths[key] = relativePath(packageRoot, resolve(addon.root, treePaths![type]!));
    const isCustom = hooks.length > 0 && ([...hooks, 'treeFor', '_treeFor', 'treeGenerator'].some(overrides) || (key === 'addon' && isPreprocessed));
    if (!isCustom || (key === 'addonTestSupport' && !app.tests)) continue;
    const tree = ownTree(addon, type, overrides('treeFor'));
    result.built[key] = await buildIfUsed(tree, type, { name: addon.name, root: packageRoot }, builder, app);
  }

  if (result.built.styles) Object.assign(result.built, { stylesRoot: result.built.styles, styles: join(result.built.styles, 'app/styles') });
  if ('addon' in result.built) result.built.addonStyles = result.built.addon ? compiledStylesIn(result.built.addon, addon.name) : null;
  return result;
}

/** An addon has an instance for each parent, and one that works on its parent's behalf gives each its own vendor and public files. */
export async function filesOfInstance(addon: AddonModel, type: 'vendor' | 'public', packageRoot: string, builder: TreeBuilder, app: AppModel): Promise<string[]> {
  const hook = trees[type][1];
  const tree = addon[hook] === baseOf(addon)[hook] ? undefined : ownTree(addon, type, false);
  const folder = await buildIfUsed(tree, type, { name: addon.name, root: packageRoot }, builder, app);
  return folder ? [folder] : [];
}

/** A polyfill has Babel compile its vendor files also where it imports none of them. */
async function buildIfUsed(tree: Tree | undefined, type: string, owner: { name: string; root: string }, builder: TreeBuilder, app: AppModel) {
  if (!tree) return null;
  const input = type === 'vendor' ? babelInputs.get(tree as object) : undefined;
  const sources = input ? filesUnder(await builder.build(input, owner, 'vendor-sources')) : undefined;
  return !sources || sources.some(([path]) => importsVendorFile(app, path)) ? builder.build(tree, owner, type) : null;
}

function baseOf(addon: AddonModel): AddonModel {
  const parent = Object.getPrototypeOf(addon) as AddonModel;
  return 'treeForAddon' in parent ? baseOf(parent) : addon;
}

function compiledStylesIn(folder: string, name: string): string | null {
  const styles = join(folder, name, '__COMPILED_STYLES__');
  return existsSync(styles) && readdirSync(styles).length > 0 ? styles : null;
}

/** Each nested addon is taken on its own, so their trees are left out of this one's. */
function ownTree(addon: AddonModel, type: string, hasOwnTreeFor: boolean): Tree | undefined {
  wanted = type;
  const call = (hook: string) => (addon[hook] as (type: string) => Tree | undefined).call(addon, type);
  if (!hasOwnTreeFor) return call('_treeFor');

  // Ember CLI would hand out the nodes of an earlier call, which cannot be built again.
  (requireFrom((addon.project as ProjectModel).root)('ember-cli/lib/models/addon') as Record<string, (() => void) | undefined>)['_resetTreeCache']?.();
  const eachAddonInvoke = addon.eachAddonInvoke as (hook: string, args?: unknown[]) => unknown[];

  // An engine takes its addons' `app` trees into its own.
  addon.eachAddonInvoke = (hook: string, args?: unknown[]) => (hook === 'treeFor' && args?.[0] !== type ? eachAddonInvoke.call(addon, hook, args) : []);
  try {
    return call('treeFor');
  } finally {
    addon.eachAddonInvoke = eachAddonInvoke;
  }
}
