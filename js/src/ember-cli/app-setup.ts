// Everything that running a project's Ember CLI files and addon hooks tells us.
import { existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { notice, seconds } from '../messages.js';
import { slashed } from '../paths.js';
import { MacrosConfig } from '../stand-ins/macros-config.js';
import { readText } from '../text-files.js';
import { type AddonTrees, filesOfInstance, takeOverBabel, treesOf } from './addon-trees.js';
import { ownFoldersOf } from './own-folders.js';
import { TreeBuilder } from './broccoli.js';
import { type BuildFileResult, isClassicApp } from './build-file.js';
import { type PageContent, pageContentOf } from './content-for.js';
import { importedAssetsOf, type ImportedAssets, noImportedAssets } from './imported-assets.js';
import { isReplaced, wantsPolyfill } from './replaced-addons.js';
import { type AddonModel, type AddonPackage, allAddons, type AppModel, type Options } from './types.js';

export interface AppSetup extends Pick<BuildFileResult, 'app' | 'embroider' | 'webpack' | 'neededEmberCli' | 'wrapper'> {
  /** Booted from app/index.html through an AMD loader, as an app that Embroider hands to webpack is. */
  isClassic: boolean;
  page: PageContent;
  testPage: PageContent;
  /** Each addon that is switched on, by its package's root. */
  addons: Map<string, AddonModel>;
  /** The roots of v1 addons that count as plain packages. */
  ignoredAddons?: string[];
  addonTrees: Record<string, AddonTrees>;
  imported: ImportedAssets;
  /** Where the app's modules and its stylesheet are, when a preprocessor made them. */
  appFolder?: string;
  appStyles?: string;
  builtStyles?: string;
  extraPublicFolders: string[];
  /** Folders that Broccoli read; a change in them means running the hooks again. */
  treeSources: string[];
}

const packageRootOf = (addon: AddonModel) => slashed(realpathSync(addon.packageRoot ?? addon.root));
const readIfThere = (file: string) => (existsSync(file) ? readText(file) : '');

/** Calls a hook of each of the app's own addons, one after another. */
export async function callAddonHook(app: AppModel, hook: 'preBuild' | 'postBuild' | 'outputReady' | 'buildError', result: object): Promise<void> {
  for (const addon of app.project.addons) await (addon[hook] as ((result: object) => unknown) | undefined)?.call(addon, result);
}

export async function setUpApp(built: BuildFileResult, packages: Map<string, AddonPackage>, startedAt: number, writesOutput: boolean): Promise<AppSetup> {
  const { app, embroider, extraTrees, neededEmberCli } = built;
  const root = slashed(app.project.root);
  const isClassic = isClassicApp(root);
  const addons = new Map<string, AddonModel>();
  for (const addon of allAddons(app.project)) {
    if (packages.has(packageRootOf(addon))) addons.set(packageRootOf(addon), addon);
  }

  if (app.project.addons.some(({ name }) => name === 'ember-cli-fastboot')) notice('Bellows builds for the browser only. FastBoot cannot render from this output.');
  const macros = MacrosConfig.for(app, root);
  for (const [source, { options }] of [...addons, [root, app] as const]) macros.applyOptions(source, options?.['@embroider/macros'] as Options | undefined);
  await callAddonHook(app, 'preBuild', {});

  const builder = new TreeBuilder(root, app.env);
  const owner = { name: app.name, root };
  let trees: TreeResults = { addonTrees: {}, imported: noImportedAssets(), extraPublicFolders: [] };

  // Without an output to wrap, the wrapper still gives the files that it adds.
  const wrapper = isClassic && writesOutput ? built.wrapper : undefined;
  try {
    if (neededEmberCli) trees = await runTreeHooks(app, addons, packages, builder, isClassic, isClassic && !embroider);
    for (const tree of built.wrapper && !wrapper ? [...extraTrees, built.wrapper.tree] : extraTrees) trees.extraPublicFolders.push(await builder.build(tree, owner, 'extra'));
  } finally {
    await builder.built.release();
  }

  // An addon that asked for the config while it was loaded got one without the other addons' part.
  app.project.configCache?.clear();
  const page = pageContentOf(app, app.env, readIfThere(join(root, isClassic ? 'app/index.html' : 'index.html')), isClassic && !embroider);
  const testPage = app.tests ? pageContentOf(app, 'test', readIfThere(join(root, 'tests/index.html'))) : page;
  if (neededEmberCli) {
    const slowest = [...builder.costs].toSorted((a, b) => b[1] - a[1]).map(([name, cost]) => `${name} ${seconds(cost)}`);
    const broccoli = slowest.length > 0 ? `, with Broccoli for ${slowest.join(', ')}` : '';
    notice(`The hooks of ${neededEmberCli} need Ember CLI, which took ${seconds(performance.now() - startedAt)}${broccoli}. v2 addons and plain imports need neither.`);
  }
  return { app, embroider, webpack: built.webpack, neededEmberCli, wrapper, isClassic, page, testPage, addons, ...trees, treeSources: [...builder.sources] };
}

type TreeResults = Pick<AppSetup, 'addonTrees' | 'imported' | 'appFolder' | 'appStyles' | 'builtStyles' | 'extraPublicFolders'>;

async function runTreeHooks(app: AppModel, addons: Map<string, AddonModel>, packages: Map<string, AddonPackage>, builder: TreeBuilder, isClassic: boolean, runsTreeHooks: boolean): Promise<TreeResults> {
  const addonTrees: Record<string, AddonTrees> = {};
  const vendorFolders: string[] = [];
  takeOverBabel(allAddons(app.project), app.project, builder);
  for (const [root, addon] of addons) {
    const info = packages.get(root)!;
    if (info.isV2 || isReplaced(info)) continue;
    const trees = (addonTrees[root] = await treesOf(addon, root, builder, app));
    const vendor = 'vendor' in trees.built ? trees.built.vendor : resolve(root, trees.paths.vendor!);
    if (vendor) vendorFolders.unshift(vendor);
  }

  const extraPublicFolders: string[] = [];
  for (const addon of allAddons(app.project).filter((instance) => packageRootOf(instance) in addonTrees && addons.get(packageRootOf(instance)) !== instance)) {
    vendorFolders.push(...(await filesOfInstance(addon, 'vendor', packageRootOf(addon), builder, app)));
    extraPublicFolders.push(...(await filesOfInstance(addon, 'public', packageRootOf(addon), builder, app)));
  }

  const polyfiller = [app, ...allAddons(app.project)].find(wantsPolyfill);
  const babel = (polyfiller === app ? app.project : (polyfiller as AddonModel | undefined))?.addons.find(({ name }) => name === 'ember-cli-babel');
  if (babel) vendorFolders.push(...(await filesOfInstance(babel, 'vendor', packageRootOf(babel), builder, app)));

  const { vendor, ...own } = await ownFoldersOf(app, builder, isClassic, runsTreeHooks);
  if (vendor) vendorFolders.unshift(vendor);
  return { addonTrees, extraPublicFolders, ...own, imported: await importedAssetsOf(app, vendorFolders, builder) };
}
