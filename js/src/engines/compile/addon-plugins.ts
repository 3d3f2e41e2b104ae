// The Babel plugins of addons that our compiler stands in for, or that are known to touch only some files.
import { slashed } from '../../paths.js';
import { requireFrom, resolveFrom } from '../../project-modules.js';
import { compareVersions } from '../packages.js';
import type { KnownPlugin } from './known-plugins.js';
import type { Options, Plan, PluginEntry } from './plan.js';

const emberDataTransform = (name: string) => new RegExp(`^@ember-data/private-build-infra/src/transforms/babel-plugin-transform-${name}/`);

/** The plugin reads each flag from the package's macro config, in the section that `sectionOf` gives. */
function emberDataFlags(name: string, sectionOf: (config: Options, options: Options) => unknown): KnownPlugin {
  const read = ({ settings, plugins }: Plan, { options, name: plugin }: PluginEntry) => {
    const { ownerRoot = '', packages = {} } = settings.macros ?? {};
    const config = (packages as Record<string, Options | undefined>)[ownerRoot];
    const section = (config && sectionOf(config, options)) as Options | undefined;
    const values = Object.keys(options.flags as Options).map((flag) => [flag, section?.[flag] === true]);
    settings.flags.push({ module: options.source as string, values: Object.fromEntries(values), isCondition: true });
    if (!section) plugins.push({ name: `the Babel plugin ${plugin}`, sign: new RegExp(`['"]${options.source}['"]`) });
  };
  return { package: emberDataTransform(name), versions: ['4.12', '5.3'], read };
}

/** Whether a package sees, among its own dependencies, an Ember that has `cached`. */
function seesCached(root: string | undefined, isApp: boolean): boolean {
  const manifest = (root ? requireFrom(root)('./package.json') : {}) as Record<string, Options | undefined>;
  const sections = ['dependencies', 'peerDependencies', ...(isApp ? ['devDependencies'] : [])];
  const ember = sections.some((section) => manifest[section]?.['ember-source']) && resolveFrom(root!, 'ember-source/package.json');
  return Boolean(ember) && compareVersions((requireFrom(root!)(ember as string) as { version: string }).version, '4.1') >= 0;
}

const stripTestProperties = ({ settings }: Plan) => void (settings.stripsTestProperties = true);

export const addonPlugins: KnownPlugin[] = [
  {
    package: /^ember-auto-import\/js\/analyzer-plugin/,
    versions: ['2.2', '3'],
    read: ({ settings }, { options }) => void (settings.importMarker = (options.MARKER as string | undefined) ?? 'eaimeta@70e063a35619d71f'),
  },
  {
    package: /^ember-auto-import\/(js\/)?babel-plugin/,
    versions: ['2', '3'],
    read: ({ settings }) => void (settings.usesAutoImportLoader = true),
  },
  {
    package: /^ember-concurrency\/(async-arrow-task-transform|lib\/babel-plugin-transform-ember-concurrency-async-tasks)/,
    versions: ['2.3', '6'],
    read({ settings }, { owner }) {
      const folder = compareVersions(owner!.version, '4') < 0 ? '-private/' : '';
      settings.taskRuntime = `ember-concurrency/${folder}async-arrow-runtime`;
    },
  },
  {
    package: /^ember-compatibility-helpers\/comparision-plugin/,
    versions: ['1.2', '2'],
    read({ settings }, { options }) {
      settings.versionChecks = { emberVersion: options.emberVersion as string, root: slashed(options.root as string) };
    },
  },
  {
    package: /^ember-cached-decorator-polyfill\/lib\/transpile-modules/,
    versions: ['0.1', '2'],
    read({ settings }, { owner }) {
      const { ownerRoot, appRoot } = settings.macros ?? {};
      const asksEmber = compareVersions(owner!.version, '1') >= 0;
      const module = '@glimmer/tracking';
      const to = asksEmber && seesCached(ownerRoot, ownerRoot === appRoot) ? module : 'ember-cached-decorator-polyfill';

      // The call of the global `require` matters: ember-classic-decorator wraps it, and never ends without this one.
      settings.movedImports.push({ module, name: 'cached', to, isSync: asksEmber });
    },
  },
  emberDataFlags('deprecations', (config) => config.deprecations),
  emberDataFlags('features', (config, options) => config.features ?? options.flags),
  emberDataFlags('logging', (config, options) => config[options.configKey as string]),
  emberDataFlags('packages', (config) => config.packages),
  emberDataFlags('has-debug-package', (config) => ({ HAS_DEBUG_PACKAGE: config.includeDataAdapter })),
  {
    // It only names components for Ember Inspector, as our compiler does too.
    package: /^ember-template-imports\/src\/babel-plugin/,
    versions: ['4', '5'],
    read: () => true,
  },
  {
    package: /^ember-classic-decorator\/lib\/classic-decorator-transform-v4/,
    versions: ['3', '5'],
    read: ({ settings }) => (settings.marksClassicClasses = settings.macros !== undefined),
  },
  { package: /^ember-test-selectors\/strip-data-test-properties/, versions: ['5', '8'], read: stripTestProperties },
  { package: /^strip-test-selectors\/src\/strip-data-test-properties/, versions: ['0.1', '1'], read: stripTestProperties },
];
