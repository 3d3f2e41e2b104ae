// The Babel plugins that compile templates, and the transforms that addons give them.
import type { TemplateSettings } from '../../protocol/types.g.js';
import { compareVersions, isWithin, type Versions } from '../packages.js';
import type { Session } from '../session.js';
import { readResolverTransform } from './embroider-plugins.js';
import type { KnownPlugin } from './known-plugins.js';
import type { Options, Plan, PluginEntry } from './plan.js';
import type { Loadable } from './precompile.js';

interface KnownTransform {
  versions: Versions;
  /** Turns the native transform on. */
  read?(templates: TemplateSettings, params: Options): void;
  /** Without a native one: what a template must have for the transform to change it. */
  sign?: RegExp;
}

/** Matches a module that may have a template, and any template that has a name to look up. */
const holdsTemplates = /@ember\/template-compil|htmlbars|\{\{|<[A-Z]/;

const knownTransforms: Record<string, KnownTransform> = {
  '@embroider/macros': { versions: ['1', '2'], read: (templates) => void (templates.hasMacros = true) },
  'ember-test-selectors': { versions: ['6', '8'], read: (templates) => void (templates.stripsTestSelectors = true) },
  'ember-css-modules': {
    versions: ['2', '3'],
    read(templates, params) {
      const includesExtension = Boolean(params.includeExtensionInModulePath);
      templates.localClasses = { fileExtension: params.fileExtension as string, includesExtension };
    },
  },
  'ember-maybe-in-element': { versions: ['2', '3'], sign: /maybe-in-element/ },
  'ember-ref-bucket': { versions: ['4', '6'], sign: /-ref\b|\bref-to\b/ },
};

/** Embroider wraps an addon's own recipe in one of its own. */
function loadableOf(transform: unknown): Partial<Loadable> | undefined {
  const loadable = ((transform as { parallelBabel?: object } | undefined)?.parallelBabel ?? transform) as Partial<Loadable> | undefined;
  return loadable?.requireFile?.endsWith('htmlbars-unwrapper.js') ? loadable.params : loadable;
}

function readTransform(plan: Plan, transform: unknown, session: Session): void {
  // From version 7 on, ember-cli-htmlbars gives a launcher's path, and the transform as its options.
  const [given, options] = [transform].flat() as [unknown, Options?];
  const loadable = loadableOf(options ?? given);
  const file = loadable?.requireFile ?? (typeof given === 'string' ? given : undefined);
  const owner = file ? session.packages.ofFile(file) : undefined;
  if (owner?.name === '@embroider/compat' && owner.file.includes('resolver-transform') && isWithin(owner.version, ['3.4', '4'])) {
    if (!readResolverTransform(plan, options!)) plan.plugins.push({ name: 'its mix of static options', sign: holdsTemplates });
    return;
  }

  const found = owner && knownTransforms[owner.name];
  const known = found && isWithin(owner.version, found.versions) ? found : undefined;
  const name = owner?.name ?? (file ? session.show(file) : (session.project.nameOfTransform(transform) ?? 'without a name'));
  if (known?.read) known.read(plan.settings.templates!, loadable?.params ?? {});
  else plan.transforms.push({ name: `the template transform ${name}`, sign: known?.sign });
}

function startTemplates(plan: Plan, compilerPath: unknown, transforms: unknown[], session: Session): boolean {
  const { emberVersion, isProduction } = session.project;
  plan.settings.templates = { emberVersion, isProduction };
  transforms.forEach((transform) => readTransform(plan, transform, session));
  const compiler = typeof compilerPath === 'string' ? session.packages.ofFile(compilerPath) : undefined;
  if (compiler?.version !== emberVersion) plan.transforms.push({ name: 'its own template compiler' });
  return compareVersions(emberVersion, '3.27') >= 0;
}

/** Up to version 6, ember-cli-htmlbars gives a recipe for the plugin, which it follows in each thread. */
function readRecipe(plan: Plan, { options, owner }: PluginEntry, session: Session): boolean {
  plan.compiler = { root: owner!.root, plugin: options.parallel as Loadable };
  return startTemplates(plan, options.templateCompilerPath, options.parallelConfigs as unknown[], session);
}

function readCompilation(plan: Plan, { options }: PluginEntry, session: Session): boolean {
  plan.compiler = { root: session.project.root, options };
  const transforms = (options.transforms ?? []) as unknown[];
  if (!startTemplates(plan, options.compilerPath, transforms, session)) return false;

  // Only Babel runs transforms on templates that stay text, or beside one that binds imports.
  const templates = plan.settings.templates!;
  templates.staysText = options.targetFormat === 'hbs' || undefined;
  if (templates.staysText && (templates.hasMacros || templates.localClasses)) return false;
  if (templates.staysText && templates.stripsTestSelectors) plan.transforms.push({ name: 'the template transform ember-test-selectors', sign: /data-test-/ });
  if (templates.staysText || templates.staticInvokables) {
    plan.plugins.push(...plan.transforms.splice(0).map(({ name, sign }) => ({ name, sign: sign ?? holdsTemplates })));
  }
  return !options.outputModuleOverrides;
}

function readInlinePrecompile(plan: Plan, { options }: PluginEntry, session: Session): boolean {
  plan.compiler = { root: session.project.root, options };

  // The transforms are hidden in the function.
  return startTemplates(plan, undefined, [], session) && typeof options.precompile === 'function';
}

export const templatePlugins: KnownPlugin[] = [
  { package: /^ember-cli-htmlbars\/lib\/require-from-worker/, versions: ['4.3', '7'], read: readRecipe },
  { package: /^babel-plugin-ember-template-compilation\//, versions: ['2', '5'], read: readCompilation },
  { package: /^babel-plugin-htmlbars-inline-precompile\//, versions: ['3', '6'], read: readInlinePrecompile },
  {
    package: /^ember-cli-htmlbars\/lib\/colocated-babel-plugin/,
    versions: ['4.3', '8'],
    read: (plan) => void (plan.colocates = true),
  },
];
