import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ProjectError } from '../messages.js';
import { slashed } from '../paths.js';
import { native } from './native-transform.js';

type Config = Record<string, unknown>;
type Merger = (configs: Config[], helpers: { sourceOfConfig(config: Config): { root: string } }) => Config;

/** The layout that every copy of @embroider/macros shares through a global, so a real one can join in. */
interface SharedState {
  configs: Map<string, Config[]>;
  globalConfigs: Config;
  configSources: WeakMap<Config, string>;
  mergers: Map<string, { merger: Merger }>;
}

export interface MacroSettings {
  packages: Record<string, Config>;
  global: Config;
  developing: string[];
}

const statesByApp = ((globalThis as unknown as Record<string, WeakMap<object, SharedState>>)['__embroider_macros_global__'] ??= new WeakMap());
let created = new Map<object, MacrosConfig>();

function findUpward(path: string, file: string): string | undefined {
  for (let folder = path; ; folder = dirname(folder)) {
    if (existsSync(join(folder, file))) return slashed(realpathSync(dirname(join(folder, file))));
    if (folder === dirname(folder)) return undefined;
  }
}

function packageRoot(fromPath: string, name?: string): string {
  const owner = findUpward(fromPath, 'package.json');
  const root = owner && name ? findUpward(owner, join('node_modules', name, 'package.json')) : owner;
  if (!root) throw new ProjectError(`${fromPath} sets macro config for ${name ?? 'its package'}, which cannot be found`, 'install it, or remove that config');
  return root;
}

/** Gathers what config files and addons tell @embroider/macros. The compiler applies it. */
export class MacrosConfig {
  readonly globalConfig: Config;
  readonly developing = new Set<string>();
  importSyncImplementation = 'eager';

  private constructor(
    readonly appRoot: string,
    readonly state: SharedState,
  ) {
    this.globalConfig = state.globalConfigs;
  }

  static for(app: object, appRoot: string): MacrosConfig {
    if (!statesByApp.has(app)) statesByApp.set(app, { configs: new Map(), globalConfigs: {}, configSources: new WeakMap(), mergers: new Map() });
    if (!created.has(app)) created.set(app, new MacrosConfig(appRoot, statesByApp.get(app)!));
    return created.get(app)!;
  }

  static transforms(): object {
    return { plugins: [], setConfig() {}, lazyParams: {} };
  }

  static astPlugins(): object {
    return MacrosConfig.transforms();
  }

  setConfig(fromPath: string, name: string | undefined, config: Config): void {
    const root = packageRoot(fromPath, name);
    this.state.configs.set(root, [...(this.state.configs.get(root) ?? []), config]);
    this.state.configSources.set(config, fromPath);
  }

  setOwnConfig(fromPath: string, config: Config): void {
    this.setConfig(fromPath, undefined, config);
  }

  setGlobalConfig(_fromPath: string, key: string, value: unknown): void {
    this.globalConfig[key] = value;
  }

  useMerger(fromPath: string, merger: Merger): void {
    this.state.mergers.set(packageRoot(fromPath), { merger });
  }

  /** The `setOwnConfig` and `setConfig` options of an app, an addon or `buildMacros`. */
  applyOptions(fromPath: string, options: { setOwnConfig?: Config; setConfig?: Record<string, Config> } = {}): void {
    if (options.setOwnConfig) this.setOwnConfig(fromPath, options.setOwnConfig);
    for (const [name, config] of Object.entries(options.setConfig ?? {})) this.setConfig(fromPath, name, config);
  }

  enablePackageDevelopment(root: string): void {
    this.developing.add(packageRoot(root));
  }

  enableRuntimeMode(): void {}

  finalize(): void {}

  babelPluginConfig(): unknown[] {
    return [native('macros')];
  }
}

export function buildMacros(options: Parameters<MacrosConfig['applyOptions']>[1] & { dir?: string; configure?(config: MacrosConfig): void } = {}): object {
  const root = options.dir ?? process.cwd();
  const config = MacrosConfig.for({}, root);
  config.applyOptions(root, options);
  options.configure?.(config);
  return { babelMacros: config.babelPluginConfig(), templateMacros: [] };
}

/** Merges all that was set since the last call. */
export function takeMacroSettings(): MacroSettings {
  const settings: MacroSettings = { packages: {}, global: {}, developing: [] };
  for (const { state, developing } of created.values()) {
    const sourceOfConfig = (config: Config) => ({ root: packageRoot(state.configSources.get(config)!) });
    for (const [root, configs] of state.configs) {
      // A package's own values are defaults that the others override.
      const isOwn = (config: Config) => Number(sourceOfConfig(config).root === root);
      const merged = configs.length === 1 ? configs[0] : state.mergers.get(root)?.merger(configs, { sourceOfConfig });
      settings.packages[root] = merged ?? Object.assign({}, ...configs.toSorted((a, b) => isOwn(b) - isOwn(a)));
    }
    Object.assign(settings.global, state.globalConfigs);
    settings.developing.push(...developing);
  }
  created = new Map();
  return settings;
}
