// The run-time half of @embroider/macros, for development builds, where tests and addons can change its config.
type Config = Record<string, unknown>;
type Updater = (methods: object) => void;

const shared = globalThis as unknown as Record<string, unknown>;
const state = (shared['__embroider_macros__runtime_config__'] ??= {}) as { packages: Config; global: Config };

export function start(packages: Config, global: Config): void {
  state.packages = { ...state.packages, ...packages };
  state.global = { ...state.global, ...global };
  const setConfig = (key: string, value: unknown) => (state.packages[key] = value);
  const setGlobalConfig = (key: string, value: unknown) => (state.global[key] = value);
  for (const update of (shared['_embroider_macros_runtime_config'] ?? []) as Updater[]) update({ config, getGlobalConfig, setConfig, setGlobalConfig });
}

export function config(key: string): unknown {
  return state.packages[key];
}

export function getGlobalConfig(): Config {
  return state.global;
}

export function isTesting(): boolean {
  return Boolean((state.global['@embroider/macros'] as Config | undefined)?.isTesting);
}

export function setTesting(value: unknown): void {
  state.global['@embroider/macros'] = { ...(state.global['@embroider/macros'] as Config), isTesting: Boolean(value) };
}

export function macroCondition<Value>(predicate: Value): Value {
  return predicate;
}

export function each<Item>(items: Item[]): Item[] {
  if (!Array.isArray(items)) throw new TypeError('each() takes an array');
  return items;
}
