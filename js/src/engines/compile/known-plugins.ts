// The Babel plugins whose work our compiler does. Each is read from its options, or else left to Babel.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { slashed } from '../../paths.js';
import { requireFrom } from '../../project-modules.js';
import type { Versions } from '../packages.js';
import type { Session } from '../session.js';
import { addonPlugins } from './addon-plugins.js';
import { embroiderPlugins } from './embroider-plugins.js';
import type { Options, Plan, PluginEntry } from './plan.js';
import { templatePlugins } from './template-plugins.js';

export interface KnownPlugin {
  /** Matches the package's name and the file's path in it. */
  package: RegExp;
  versions: Versions;
  /** Adds its work to the plan. False if it has an option that only it can honour. */
  read(plan: Plan, plugin: PluginEntry, session: Session): boolean | void;
}

const babel7: Versions = ['7', '8'];

const hasOnly = (options: Options, ...known: string[]) =>
  Object.entries(options).every(([key, value]) => value === undefined || known.includes(key));

/** These only write the same program in older syntax, which is done afterwards for the browsers that need it. */
const lowering = [
  'class-static-block',
  'private-methods',
  'private-property-in-object',
  'optional-chaining',
  'nullish-coalescing-operator',
  'numeric-separator',
  'object-rest-spread',
  'optional-catch-binding',
  'logical-assignment-operators',
];

interface DebugOptions {
  flags?: { source: string; flags: Record<string, unknown> }[];
  debugTools?: { source?: string; isDebug?: boolean; assertPredicateIndex?: number };
  externalizeHelpers?: { module?: unknown; global?: string };
}

function readDebugMacros({ settings, plugins }: Plan, { options, name }: PluginEntry): boolean {
  const { flags = [], debugTools = {}, externalizeHelpers } = options as DebugOptions;
  for (const { source, flags: given } of flags) {
    // A flag that is null is left for the running app.
    const values = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
    if (!Object.values(values).every((value) => typeof value === 'boolean')) return false;
    settings.flags.push({ module: source, values: values as Record<string, boolean> });
  }

  const { source: module, isDebug = false, assertPredicateIndex } = debugTools;
  if (module && !externalizeHelpers) {
    // Its calls would become the console's.
    plugins.push({ name, sign: new RegExp(`\\b(assert|deprecate|warn|log)\\b[^;'"]*from ['"]${module}['"]`) });
  } else if (module) {
    settings.debugCalls.push({ module, isDebug, hasLazyMessages: assertPredicateIndex === 1 });
  }
  if (module && externalizeHelpers?.global) {
    const calls = ['assert', 'deprecate', 'warn', 'log'].map((call) => [call, `${externalizeHelpers.global}.${call}`]);
    (settings.globals ??= {})[module] = { ...settings.globals[module], ...Object.fromEntries(calls) };
  }
  return hasOnly(options, 'flags', 'debugTools', 'externalizeHelpers');
}

function readModulesPolyfill({ settings }: Plan, { options, owner }: PluginEntry): boolean {
  const ignored = (options.ignore ?? {}) as Record<string, string[]>;
  const table = requireFrom(owner!.root)('ember-rfc176-data') as { module: string; export: string; global: string }[];
  const globals = (settings.globals ??= {});
  globals.ember = { default: 'Ember' };
  for (const { module, export: name, global } of table.filter((row) => !ignored[row.module]?.includes(row.export))) {
    (globals[module] ??= {})[name] = global;
  }
  return !Array.isArray(ignored) && hasOnly(options, 'ignore');
}

function readMacros(plan: Plan, { options, owner, name }: PluginEntry): boolean {
  const ownerRoot = options.owningPackageRoot as string | null | undefined;
  const runtime = ownerRoot ? '@embroider/macros' : `${owner!.root}/src/addon`;
  const slashedKeys = Object.entries(options.userConfigs as Options).map(([root, config]) => [slashed(root), config]);
  plan.settings.macros = {
    appRoot: slashed(options.appPackageRoot as string),
    ownerRoot: ownerRoot ? slashed(ownerRoot) : undefined,
    isRunTimeMode: options.mode === 'run-time',
    developingRoots: (options.isDevelopingPackageRoots as string[]).map(slashed),
    packages: Object.fromEntries(slashedKeys),
    global: options.globalConfig,
    runtimeModule: `${runtime}/runtime`,
    esCompatModule: `${runtime}/${existsSync(join(owner!.root, 'src/addon/es-compat2.js')) ? 'es-compat2' : 'es-compat'}`,
  };
  if (options.importSyncImplementation === 'eager') plan.plugins.push({ name, sign: /importSync/ });
  return true;
}

export const knownPlugins: KnownPlugin[] = [
  ...templatePlugins,
  ...addonPlugins,
  ...embroiderPlugins,
  {
    package: new RegExp(`^@babel/plugin-(transform|proposal)-(${lowering.join('|')})/`),
    versions: babel7,
    read: (_, { options }) => hasOnly(options, 'loose', 'legacy'),
  },
  {
    package: /^@babel\/plugin-(transform|proposal)-class-properties\//,
    versions: babel7,
    read: ({ settings }, { options }) => void (settings.hasLooseFields = options.loose === true),
  },
  {
    package: /^@babel\/plugin-proposal-decorators\//,
    versions: babel7,
    read: (_, { options }) => options.legacy === true || options.version === 'legacy',
  },
  { package: /^decorator-transforms\/dist\/index/, versions: ['1', '3'], read: () => true },
  {
    // With this option, it only makes `let` faster in old engines.
    package: /^@babel\/plugin-transform-block-scoping\//,
    versions: babel7,
    read: (_, { options }) => options.throwIfClosureRequired === true,
  },
  {
    // Our helpers are a few lines, so each module carries its own.
    package: /^@babel\/plugin-transform-runtime\//,
    versions: babel7,
    read: (_, { options }) => hasOnly(options, 'version', 'regenerator', 'useESModules', 'absoluteRuntime'),
  },
  {
    package: /^@babel\/preset-env\//,
    versions: babel7,
    read: (_, { options }) => options.modules === false && hasOnly(options, 'modules', 'targets', 'loose', 'exclude', 'bugfixes'),
  },
  {
    package: /^@babel\/plugin-transform-typescript\//,
    versions: babel7,
    read({ settings }, { options }) {
      const onlyRemovesTypeImports = options.onlyRemoveTypeImports === true;
      settings.typeScript = { onlyRemovesTypeImports, keepsEmptyFields: options.allowDeclareFields === true };
      return hasOnly(options, 'onlyRemoveTypeImports', 'allowDeclareFields', 'allowNamespaces');
    },
  },
  {
    package: /^@babel\/plugin-transform-modules-amd\//,
    versions: babel7,
    read({ settings }, { options }) {
      settings.format = 'Amd';
      return options.noInterop === true && hasOnly(options, 'noInterop');
    },
  },
  {
    package: /^babel-plugin-module-resolver\//,
    versions: ['3', '6'],
    read(plan, { options }) {
      const isEmberClis = (options.resolvePath as { name?: string } | undefined)?.name === 'resolveRelativeModulePath';
      return (plan.resolvesModules = isEmberClis && hasOnly(options, 'resolvePath'));
    },
  },
  { package: /^babel-plugin-debug-macros\//, versions: ['0.2', '2'], read: readDebugMacros },
  { package: /^babel-plugin-ember-modules-api-polyfill\//, versions: ['2.6', '4'], read: readModulesPolyfill },
  { package: /^@embroider\/macros\/src\/babel\/macros-babel-plugin/, versions: ['1', '2'], read: readMacros },
  { package: /^@embroider\/shared-internals\/.*babel-plugin-cache-busting/, versions: ['1', '4'], read: () => true },
  {
    package: /^babel-plugin-filter-imports\//,
    versions: ['3', '5'],
    read({ settings, plugins }, { options, name }) {
      for (const [module, names] of Object.entries((options.imports ?? {}) as Record<string, string | string[]>)) {
        settings.filteredImports.push({ module, names: [names].flat() });
        plugins.push({ name, sign: new RegExp(`export[^;'"]*from ['"]${module}['"]`) });
      }
      return hasOnly(options, 'imports');
    },
  },
  {
    // Its helper is `Object.assign` itself in every browser that we compile for.
    package: /^@babel\/plugin-transform-object-assign\//,
    versions: babel7,
    read: () => true,
  },

  // Both only act on the helpers that Babel writes for ES5.
  { package: /^babel6-plugin-strip-class-callcheck\//, versions: ['6', '7'], read: () => true },
  { package: /^ember-source\/lib\/transforms\/inject-babel-helpers/, versions: ['3.28', '6'], read: () => true },
];
