// The parts of Ember CLI's models that Bellows reads. Both its own light models and Ember CLI's real ones fit.

export type Options = Record<string, unknown>;

/** A Broccoli node, or a folder's path. */
export type Tree = string | object;

export interface AppConfig extends Options {
  modulePrefix?: string;
  podModulePrefix?: string;
  rootURL?: string;
  EmberENV?: Options;
  APP?: Options;
}

export interface RegistryEntry {
  name?: string;
  ext?: string | string[];
  plugin?: unknown;
  toTree?(tree: Tree): Tree;
}

export interface Registry {
  load(type: string): RegistryEntry[];
  add(type: string, entry: RegistryEntry): void;
  remove(type: string, entry: RegistryEntry | string): void;
}

export interface AddonModel {
  name: string;
  root: string;
  packageRoot?: string;
  addons: AddonModel[];
  options?: Options;
  registry?: Registry;
  treePaths?: Record<string, string>;
  moduleName?(): string;
  config?(environment: string, config: AppConfig): AppConfig | undefined;
  contentFor?(type: string, config: AppConfig, soFar: string[]): string | string[] | undefined;
  [member: string]: unknown;
}

export interface ProjectModel {
  root: string;
  addons: AddonModel[];
  targets: { browsers?: string[] };
  config(environment: string): AppConfig;
  configCache?: Map<string, AppConfig>;
}

export interface AppModel {
  name: string;
  env: string;
  tests: boolean;
  options: Options;
  project: ProjectModel;
  registry?: Registry;
  toTree(extraTrees?: Tree | Tree[]): Tree;
  [member: string]: unknown;
}

/** A package in the project's addon graph, as the native side found it. */
export interface AddonPackage {
  root: string;
  name: string;
  version: string;
  isV2: boolean;
  main: string;
  children: string[];
  /** Set on a build tool whose work Bellows cannot do for this project. */
  mustRun?: boolean;
}

export function allAddons(parent: { addons: AddonModel[] }): AddonModel[] {
  return parent.addons.flatMap((addon) => [...allAddons(addon), addon]);
}
