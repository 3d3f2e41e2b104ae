// The tasks that a blueprint gets from `taskFor`, and a command from `runTask`.
import { callNative } from '../native.js';
import type { Blueprints } from './blueprints.js';
import { emberCliTask } from './ember-cli.js';

export interface Task {
  run(options: Record<string, unknown>): Promise<unknown>;
}

interface PackageOptions {
  packages?: string[];
  'save-dev'?: boolean;
  saveDev?: boolean;
  'save-exact'?: boolean;
  saveExact?: boolean;
  blueprintOptions?: Record<string, unknown>;
  extraArgs?: unknown;
}

export function taskFor(name: string, blueprints: Blueprints): Task {
  const { root, settings } = blueprints.project;
  const add = (packages: string[], isForDevelopment: unknown, isExact: unknown) => void callNative('changePackages', root, JSON.stringify({ add: packages, isForDevelopment, isExact }));
  const generate = (isDestroying: boolean) => ({ args: [type, ...words], ...options }: { args: [string, ...string[]] }) => blueprints.generate(type, words, isDestroying, options);
  const ours: Record<string, (options: never) => unknown> = {
    'npm-install': (options: PackageOptions) => add(options.packages ?? [], options['save-dev'] ?? options.saveDev, options['save-exact'] ?? options.saveExact),
    'npm-uninstall': ({ packages = [] }: PackageOptions) => void callNative('changePackages', root, JSON.stringify({ remove: packages })),
    async 'addon-install'({ packages = [], blueprintOptions = {}, extraArgs }: PackageOptions) {
      add(packages, !blueprintOptions.save, blueprintOptions.saveExact);
      const names = packages.map((specifier) => specifier.replace(/(?<=.)@.*/, ''));
      await (await blueprints.reopen()).runDefaults(names, Array.isArray(extraArgs) ? (extraArgs as string[]) : [], blueprintOptions);
    },
    'generate-from-blueprint': generate(false),
    'destroy-from-blueprint': generate(true),
    build: async ({ environment = 'development', outputPath }: Record<string, string>) => void (await (await import('../commands/build.js')).build({ mode: environment, outDir: outputPath })),
  };
  return Object.hasOwn(ours, name) ? { run: async (options = {}) => ours[name]!(options as never) } : emberCliTask(root, name, settings);
}
