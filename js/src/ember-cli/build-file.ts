// Runs ember-cli-build.js, which makes the app model and so runs each addon's `included` hook.
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { keepFilterCachesToThisRun } from '../caches.js';
import { NeedsOwnWebpack } from '../hosts/classic/kind.js';
import { translateEmbroiderOptions, type WebpackSettings } from '../hosts/webpack/settings.js';
import { cacheFolder } from '../installation.js';
import { errorIn, messageOf, notice, ProjectError } from '../messages.js';
import { relativePath } from '../paths.js';
import { findFile, forgetPackages, forgetProjectFiles, importConfig, requireCache, requirePackage, resolveFrom } from '../project-modules.js';
import { withStandIns } from '../stand-ins/intercept.js';
import { takeMacroSettings } from '../stand-ins/macros-config.js';
import { slowPackageStandIn } from '../stand-ins/slow-packages.js';
import { blameAddon } from './addon-errors.js';
import { AppTree, type Wrapper } from './app-tree.js';
import { makeEnginesEager } from './engines.js';
import { isInstalled } from './installed-addons.js';
import { LightModels } from './light-models.js';
import { loadRealProject } from './real-project.js';
import { isReplaced, replacementFor } from './replaced-addons.js';
import { outputAddons } from './tree-hooks.js';
import type { AddonPackage, AppModel, Options, Tree } from './types.js';

export interface BuildFileResult {
  app: AppModel;
  /** The options of `compatBuild`; undefined when the app is built by `toTree`. */
  embroider?: Options;
  /** What those options come to, in an app that Embroider would hand to webpack. */
  webpack?: WebpackSettings;
  /** Trees that the build file adds to the output. */
  extraTrees: Tree[];
  /** What the build file made of the app's tree, if it did not return that itself. */
  wrapper?: Wrapper;
  /** Who made the real Ember CLI necessary, if anybody did. */
  neededEmberCli?: string;
}

interface Run extends Partial<BuildFileResult> {
  extraTrees: Tree[];
  appTree: AppTree;
  createApp(options: Options): AppModel;
}

// The stand-ins outlive a run in Node's module cache, so they find the current one here.
let run: Run;

export function EmberApp(defaults: Options = {}, options: Options = {}): AppModel {
  const app = run.createApp({ ...defaults, ...options });
  app.toTree = (extraTrees = []) => {
    run.extraTrees.push(...[extraTrees].flat());
    return run.appTree;
  };
  return (run.app = app);
}
EmberApp.env = () => process.env.EMBER_ENV;

let noteOwnWebpack: ((reason: string) => void) | undefined;

/** For a command that builds nothing, and so goes on with such an app. */
export function whenOwnWebpackIsNeeded(note: (reason: string) => void): void {
  noteOwnWebpack = note;
}

export function compatBuild(_app: object, packager: unknown, options: object = {}): Tree {
  run.embroider = options as Options;
  try {
    if (isClassicApp(run.app!.project.root)) run.webpack = translateEmbroiderOptions(run.app!, packager, run.embroider);
  } catch (error) {
    if (!(error instanceof NeedsOwnWebpack) || !noteOwnWebpack) throw error;
    noteOwnWebpack(error.reason);
  }
  run.extraTrees.push(...((run.embroider.extraPublicTrees ?? []) as Tree[]));
  return run.appTree;
}

export function isClassicApp(root: string): boolean {
  return !existsSync(join(root, 'index.html')) && existsSync(join(root, 'app/index.html'));
}

export function findBuildFile(root: string): string | undefined {
  return findFile(root, 'ember-cli-build', ['.js', '.mjs', '.cjs', '.ts']);
}

/** `use` gets the models while their hooks can still be run, and is called again if it turns out to need the real ones. */
export async function withAppModel<Result>(root: string, environment: string, packages: Map<string, AddonPackage>, use: (result: BuildFileResult) => Promise<Result>): Promise<Result> {
  let neededEmberCli: string | undefined;
  const giveUp = (who: string): never => {
    neededEmberCli ??= who;
    throw new Error(`${who} needs Ember CLI`);
  };
  const light = new LightModels(packages, root, environment, giveUp, findBuildFile(root) !== undefined);

  // A classic app that has a Vite config gets its fingerprints and integrity hashes from the addons themselves.
  const mayPostprocess = isClassicApp(root) && environment !== 'development';
  const postprocessors = [...packages.values()].filter(({ name }) => mayPostprocess && outputAddons.test(name));
  const useLight = (result: BuildFileResult) => (postprocessors[0] && !result.embroider ? giveUp(postprocessors[0].name) : use(result));
  try {
    const result = await attempt(root, packages, light.project, (options) => light.createApp(options), useLight);
    if (!neededEmberCli) return result;
  } catch (error) {
    // Any error may come from what the light models lack, so the real ones have the last word.
    const canRetry = !(error instanceof NeedsOwnWebpack) && resolveFrom(root, 'ember-cli/package.json') !== undefined;
    if (!neededEmberCli && !canRetry) throw error;
    neededEmberCli ??= /^The addon (\S+) failed/.exec(messageOf(error))?.[1] ?? 'ember-cli-build';
  }

  // Addons keep state in their modules, so the second run gets fresh ones.
  takeMacroSettings();
  for (const info of postprocessors) info.mustRun = true;
  forgetProjectFiles(root);
  for (const { main } of packages.values()) delete requireCache[resolveFrom(root, main) ?? main];
  forgetPackages(new Set([...packages.values()].filter((info) => !isReplaced(info)).map((info) => info.root)));
  const replaced = new Map([...packages.values()].filter((info) => isReplaced(info) && info.name !== 'ember-cli-babel').map((info) => [resolveFrom(root, info.main)?.replaceAll('\\', '/'), info]));
  const why = `Running the hooks of ${neededEmberCli}`;

  // Only a few vendor files go through Broccoli's Babel, for which starting worker processes costs more than it saves.
  process.env.JOBS ??= '1';
  keepFilterCachesToThisRun();
  return withStandIns(
    (file, requiredBy) => (replaced.has(file) ? replacementFor(replaced.get(file)!) : slowPackageStandIn(file, requiredBy)),
    () => {
      const project = loadRealProject(root, why);
      let engineNotices: string[] = [];
      const createApp = (options: Options) => {
        if (isInstalled(packages, 'ember-engines')) engineNotices = makeEnginesEager(project as never, isClassicApp(root));
        return new (loadRealEmberApp(root, why))(options);
      };
      return attempt(root, packages, project, createApp, (result) => {
        for (const text of result.embroider && isClassicApp(root) ? [] : engineNotices) notice(text);
        return use({ ...result, neededEmberCli });
      });
    },
  );
}

/** Set while the real module is loaded in the place of its stand-in. */
export let wantsRealEmberApp = false;

function loadRealEmberApp(root: string, why: string): new (options: Options) => AppModel {
  const specifier = 'ember-cli/lib/broccoli/ember-app';
  delete requireCache[resolveFrom(root, specifier) ?? ''];
  wantsRealEmberApp = true;
  try {
    return requirePackage(root, specifier, why);
  } finally {
    wantsRealEmberApp = false;
    delete requireCache[resolveFrom(root, specifier) ?? ''];
  }
}

async function attempt<Result>(root: string, packages: Map<string, AddonPackage>, project: object, createApp: Run['createApp'], use: (result: BuildFileResult) => Promise<Result>): Promise<Result> {
  const file = findBuildFile(root);
  const current: Run = (run = { extraTrees: [], appTree: new AppTree(join(cacheFolder(root), 'empty')), createApp });
  try {
    const build = file ? ((await importConfig(file)) as (defaults: Options) => unknown) : (defaults: Options) => compatBuild(EmberApp(defaults), undefined);
    const tree = await build({ project });
    if (!current.app) throw new ProjectError(`${relativePath(root, file!)} made no EmberApp`, 'Bellows builds apps that call `new EmberApp(defaults)`');
    if (tree && tree !== current.appTree) {
      mkdirSync(current.appTree.folder, { recursive: true });
      current.wrapper = { tree: tree as Tree, app: current.appTree };
    }
    return await use({ ...current, app: current.app });
  } catch (error) {
    throw blameAddon(error, root, packages) ?? errorIn(failedFile(error, root) ?? relativePath(root, file ?? root), error);
  }
}

function failedFile(error: unknown, root: string): string | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  return stack.split('\n').map((line) => line.split(`${root}/`)[1]?.match(/^(?!node_modules)[^:?]+/)?.[0]).find(Boolean);
}
