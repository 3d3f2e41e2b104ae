import { join } from 'node:path';
import type { AddonPackage, AppModel, Options, Tree } from './types.js';

const buildTools = new Set([
  '@embroider/macros',
  'broccoli-asset-rev',
  'ember-auto-import',
  'ember-cli-babel',
  'ember-cli-clean-css',
  'ember-cli-dependency-checker',
  'ember-cli-eslint',
  'ember-cli-htmlbars',
  'ember-cli-htmlbars-inline-precompile',
  'ember-cli-inject-live-reload',
  'ember-cli-sass',
  'ember-cli-sri',
  'ember-cli-template-lint',
  'ember-cli-terser',
  'ember-cli-typescript',
  'ember-cli-uglify',
  'ember-scoped-css',
  'ember-source',
  'ember-template-imports',
  'ember-this-fallback',
]);

/** Whether an addon's hooks only set up work that Bellows does itself, so that they need not run. */
export function isReplaced({ name, version, mustRun }: AddonPackage): boolean {
  return (buildTools.has(name) && !mustRun) || (name === 'ember-test-selectors' && Number.parseInt(version, 10) >= 6);
}

/** The option of an app or an addon that has ember-cli-babel add core-js and regenerator to the vendor script. */
export const wantsPolyfill = ({ options }: { options?: Options } = {}): boolean => (options?.['ember-cli-babel'] as Options | undefined)?.includePolyfill === true;

const doNothing = () => {};

/** Embroider fingerprints nothing, but other addons read these options, and add to their lists. */
function fillInFingerprintOptions({ options, env }: AppModel): void {
  const given = (options.fingerprint ??= {}) as object | false;
  const extensions = ['js', 'css', 'png', 'jpg', 'gif', 'map'];
  const defaults = { exclude: [], prepend: '', extensions, replaceExtensions: ['html', 'css', 'js'] };
  if (given) Object.assign(given, { enabled: env === 'production', ...defaults, ...given });
}

/** What other addons use of a replaced one, mostly to ask for work that Bellows does anyway. */
const membersOf: Record<string, object> = {
  '@embroider/macros': { installBabelPlugin: doNothing, setMacrosConfig: doNothing },
  'broccoli-asset-rev': { supportsFastboot: true, included: (host: AppModel) => host.options && fillInFingerprintOptions(host) },
  'ember-auto-import': { registerV2Addon: doNothing },
  'ember-cli-htmlbars': { transpileTree: (tree: Tree) => tree, htmlbarsOptions: () => ({}), astPlugins: () => ({ plugins: [] }) },
};

/** What other addons see of a replaced one. */
export function replacementFor({ name, root }: AddonPackage): object {
  if (name !== 'ember-source') return { name, ...membersOf[name] };
  const paths = { debug: 'vendor/ember/ember.js', prod: 'vendor/ember/ember.js', testing: 'vendor/ember/ember-testing.js' };
  return { name, root, paths, absolutePaths: { templateCompiler: join(root, 'dist/ember-template-compiler.js') } };
}
