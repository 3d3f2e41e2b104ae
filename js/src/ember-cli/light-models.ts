// Enough of Ember CLI's app, project and addon models for hooks that only read and set options.
// Loading the real ones takes longer than the rest of a small build, so that waits until a hook reaches for more.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { requireFrom, resolveFrom } from '../project-modules.js';
import { isClassicApp } from './build-file.js';
import { outputPathsOf } from './output-paths.js';
import { needsSassAddon } from './own-sass.js';
import { isReplaced, replacementFor, wantsPolyfill } from './replaced-addons.js';
import { type AddonModel, type AddonPackage, allAddons, type AppConfig, type AppModel, type Options, type ProjectModel } from './types.js';

/** Called with the name of whoever needs the real Ember CLI. It does not return. */
export type GiveUp = (who: string) => never;

const treeHook = /^(_?treeFor|treePaths|treeGenerator|moduleName$|compile[A-Z]|(pre|post)process|setupPreprocessorRegistry|importTransforms|shouldIncludeChildAddon)/;
const lateHook = /^(postBuild|outputReady|buildError)$/;
const realAddonMembers = ['dependencies', 'eachAddonInvoke', 'import', 'registry', 'treePaths', 'treeGenerator', 'treeFor', 'packageInfoCache', 'addonPackages', 'nodeModulesPath'];
const realAppMembers = ['dependencies', 'import', 'registry', 'trees', 'vendorFiles', 'addonTreesFor', 'otherAssetPaths', 'legacyTestFilesToAppend'];
const realProjectMembers = ['cli', 'packageInfoCache', 'addonPackages', 'emberCLIVersion', 'generateTestFile', 'nodeModulesPath', 'perBundleAddonCache'];

const writeLine = (text: string) => process.stderr.write(`${text}\n`);
const ui = { write: (text: string) => process.stderr.write(text), writeLine, writeInfoLine: writeLine, writeWarnLine: writeLine, writeDeprecateLine: writeLine, writeError: writeLine };

function isPlain(value: unknown): value is Options {
  return typeof value === 'object' && value !== null && (Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value)));
}

function merge<Target extends Options>(target: Target, source: Options | undefined): Target {
  for (const [key, value] of Object.entries(source ?? {})) {
    if (key === '__proto__' || (value === undefined && key in target)) continue;
    const old = target[key];
    const fresh = (Array.isArray(value) ? [] : {}) as Options;
    (target as Options)[key] = isPlain(value) ? merge(isPlain(old) && Array.isArray(old) === Array.isArray(value) ? old : fresh, value) : value;
  }
  return target;
}

function guard<Model extends object>(model: Model, members: string[], giveUp: () => never): Model {
  for (const member of members) if (!(member in model)) Object.defineProperty(model, member, { get: giveUp, set: giveUp });
  return model;
}

export class LightModels {
  readonly project: ProjectModel & Options;

  constructor(
    private readonly packages: Map<string, AddonPackage>,
    private readonly root: string,
    private readonly environment: string,
    private readonly giveUp: GiveUp,
    /** Without a build file there is no Ember CLI, and only v1 addons have hooks. */
    private readonly runsV2Hooks: boolean,
  ) {
    const load = requireFrom(root);
    const pkg = load('./package.json') as Record<string, Options | undefined> & { name: string };
    const configPath = () => join(root, String(pkg['ember-addon']?.configPath ?? 'config'), 'environment');
    const loadConfig = (path: string): unknown => ['.js', '.cjs'].filter((extension) => existsSync(path + extension)).map((extension) => load(path + extension) as { default?: unknown }).map((exports) => exports.default ?? exports)[0];
    const project = {
      root,
      pkg,
      ui,
      addons: [] as AddonModel[],
      require: load,
      resolveSync: load.resolve,
      configPath,
      name: () => pkg.name,
      isEmberCLIProject: () => true,
      isEmberCLIAddon: () => false,
      initializeAddons() {},
      has: (file: string) => existsSync(join(root, file)) || existsSync(join(root, `${file}.js`)),
      dependencies: (other = pkg) => ({ ...other.devDependencies, ...other.dependencies }),
      findAddonByName: (name: string): AddonModel | undefined => project.addons.find((addon) => addon.name === name || (addon.pkg as Options).name === name),
      get targets() {
        return (loadConfig(join(dirname(configPath()), 'targets')) ?? {}) as ProjectModel['targets'];
      },
      config(name: string): AppConfig {
        const own = (loadConfig(configPath()) as ((environment: string) => AppConfig) | undefined)?.(name ?? environment) ?? {};
        return merge(project.addons.reduce((config, addon) => merge(config, addon.config?.(name ?? environment, config)), merge<AppConfig>({}, own)), own);
      },
    };
    this.project = guard(project, realProjectMembers, () => giveUp('an addon'));
  }

  createApp(given: Options): AppModel {
    const { project, environment } = this;
    const isProduction = environment === 'production';
    const defaults = { storeConfigInMeta: true, autoRun: true, babel: {}, addons: {}, fingerprint: {}, sourcemaps: { enabled: !isProduction } };
    const options: Options = { ...defaults, ...given, project };
    const sass = [...this.packages.values()].filter((info) => info.name === 'ember-cli-sass');
    if (sass.length > 0 && isClassicApp(this.root) && needsSassAddon(this.root, given)) {
      for (const info of sass) info.mustRun = true;
      this.giveUp('ember-cli-sass');
    }

    if (given.trees || given.configPath || given.addons) this.giveUp('ember-cli-build');
    const tests = Boolean(given.tests ?? (!isProduction || process.env.EMBER_CLI_TEST_COMMAND === 'true'));
    const name = String(given.name ?? (project.pkg as Options).name);
    options.outputPaths = outputPathsOf({ name, options });
    const app = guard<AppModel>({ name, env: environment, isProduction, tests, options, project, toTree: () => '' }, realAppMembers, () => this.giveUp('app.import'));
    project.addons = this.createAddons(this.root, project, []);
    for (const addon of project.addons) addon.app = app;
    project.addons = project.addons.filter((addon) => (addon.isEnabled as (() => boolean) | undefined)?.call(addon) ?? true);
    for (const addon of project.addons) (addon.included as (app: AppModel) => void)(app);
    if ([app, ...allAddons(project)].some(wantsPolyfill)) this.giveUp('ember-cli-babel');
    return app;
  }

  private createAddons(root: string, parent: object, ancestors: string[]): AddonModel[] {
    const children = this.packages.get(root)!.children.filter((child) => !ancestors.includes(child));
    return children.map((child) => this.createAddon(this.packages.get(child)!, parent, [...ancestors, root]));
  }

  private createAddon(info: AddonPackage, parent: object, ancestors: string[]): AddonModel {
    const load = requireFrom(info.root);
    const isSkipped = isReplaced(info) || (info.isV2 && !(this.runsV2Hooks && /\.c?js$/.test(info.main) && existsSync(info.main)));
    const definition = (isSkipped ? replacementFor(info) : load(info.main)) as Options;
    const needsTrees = (key: string) => treeHook.test(key) && (!info.isV2 || key === 'setupPreprocessorRegistry');
    if (typeof definition === 'function' || Object.keys(definition).some(needsTrees)) this.giveUp(info.name);

    // These run when it is too late to start again.
    const hasLateHook = Object.keys(definition).some((key) => lateHook.test(key));
    if (hasLateHook && resolveFrom(this.root, 'ember-cli/package.json')) this.giveUp(info.name);

    const inherited = {
      init() {},
      included: () => addon.addons.forEach((child) => (child.included as (parent: object) => void)(addon)),
      isDevelopingAddon: () => false,
      hintingEnabled: () => false,
      findOwnAddonByName: (name: string): AddonModel | undefined => addon.addons.find((child) => child.name === name),
      _findHost: () => this.project.addons[0]?.app,
    };

    // Hooks call up both as `this._super()` and as `this._super.included()`.
    const superFor = (hook: unknown) => Object.assign((...args: unknown[]) => (typeof hook === 'function' ? (hook(...args) as unknown) : undefined), inherited);
    const addon: AddonModel = { name: info.name, root: info.root, packageRoot: info.root, parent, project: this.project, ui, addons: [], ...inherited };
    Object.defineProperty(addon, 'pkg', { get: () => load('./package.json') as unknown, configurable: true });
    for (const [key, value] of Object.entries(definition)) {
      const member = typeof value !== 'function' ? value : (...args: unknown[]): unknown => {
        const outer = addon['_super'];
        addon['_super'] = superFor(inherited[key as keyof typeof inherited]);
        try {
          return value.apply(addon, args);
        } finally {
          addon['_super'] = outer;
        }
      };
      Object.defineProperty(addon, key, { value: member, writable: true, configurable: true, enumerable: true });
    }
    guard(addon, realAddonMembers, () => this.giveUp(info.name));
    addon.addons = isReplaced(info) ? [] : this.createAddons(info.root, addon, ancestors);
    (addon.init as (parent: object, project: object) => void)(parent, this.project);
    addon.options = { babel: {}, ...addon.options };
    return addon;
  }
}
