// The Babel plugins that Embroider 3 adds for webpack.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { workingFolder } from '../bundle/moved-packages.js';
import type { KnownPlugin } from './known-plugins.js';
import type { Options, Plan } from './plan.js';

interface PackageRule {
  package: string;
  roots: string[];
  components?: Record<string, unknown>;
  addonModules?: Options;
  addonTemplates?: Options;
  appModules?: Options;
  appTemplates?: Options;
}

interface ResolverConfig {
  options: Record<string, boolean>;
  activePackageRules: PackageRule[];
}

const embroider3 = ['3.4', '4'] as const;

function resolverConfigOf(appRoot: unknown): ResolverConfig {
  const folder = workingFolder(appRoot as string);
  return JSON.parse(readFileSync(join(folder, 'resolver.json'), 'utf8')) as ResolverConfig;
}

/** Matches a component's name in a tag, in a mustache and in a path. */
function patternFor(snippet: string): string {
  const name = /[\w:/-]+(?=['"])|[\w:/-]+/.exec(snippet.replace(/^\{\{#?(component\s+['"])?/, ''))?.[0] ?? '';
  return name.replace(/([a-z\d])([A-Z])/g, '$1-$2').split(/[-:/]+/).join('[-:/]*');
}

/** Leaves to Babel each file that a package rule is about, or that names a component which has one. */
function leaveRulesToBabel({ plugins }: Plan, rules: PackageRule[]): void {
  for (const rule of rules) {
    const paths = [rule.addonModules, rule.addonTemplates, rule.appModules, rule.appTemplates].flatMap((files) => Object.keys(files ?? {}));
    const stems = paths.map((path) => path.replace(/\.\w+$/, '').replace(/[^\w/-]/g, String.raw`\$&`));
    const components = Object.keys(rule.components ?? {}).map(patternFor);
    const name = `the package rules of ${rule.package}`;
    if (components.length > 0) plugins.push({ name, sign: new RegExp(components.join('|'), 'i') });
    if (stems.length + components.length > 0) plugins.push({ name, path: new RegExp([...stems, ...components].join('|'), 'i') });
  }
}

/** False if only some kinds of name are resolved as the app is built. */
export function readResolverTransform({ settings }: Plan, { appRoot }: Options): boolean {
  const { staticComponents, staticHelpers, staticModifiers, allowUnsafeDynamicComponents } = resolverConfigOf(appRoot).options;
  settings.templates!.staticInvokables = { allowsUnsafeDynamicComponents: allowUnsafeDynamicComponents === true };
  return Boolean(staticComponents && staticHelpers && staticModifiers);
}

export const embroiderPlugins: KnownPlugin[] = [
  {
    package: /^@embroider\/compat\/src\/rename-require-plugin/,
    versions: embroider3,
    read: ({ plugins }, { name }) => void plugins.push({ name: `the Babel plugin ${name}`, sign: /^\s*import\s+require\b/m }),
  },
  {
    package: /^@embroider\/compat\/src\/babel-plugin-adjust-imports/,
    versions: embroider3,
    read: (plan, { options }) => leaveRulesToBabel(plan, resolverConfigOf(options.appRoot).activePackageRules),
  },
  {
    package: /^@embroider\/shared-internals\/src\/template-colocation-plugin/,
    versions: ['2', '3'],
    read: (plan) => void (plan.colocates = true),
  },
  { package: /^@babel\/plugin-syntax-(dynamic-import|decorators)\//, versions: ['7', '8'], read: () => true },
];
