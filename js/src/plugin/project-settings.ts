// Boils a project's config and Vite's down to what the native side needs to know.
import { fileURLToPath } from 'node:url';
import type { ResolvedConfig } from 'vite';
import { isInstalled } from '../ember-cli/installed-addons.js';
import type { Options } from '../ember-cli/types.js';
import { redirectedImports } from '../hosts/webpack/imports-plugin.js';
import { relativePath, slashed } from '../paths.js';
import { styleSettingsOf } from '../styles/settings.js';
import { needsAddonModules, packageRulesOf } from './package-rules.js';
import type { ProjectConfig } from './project.js';

export const runtimeFolder = slashed(fileURLToPath(new URL('../runtime', import.meta.url)));

function stripsTestSelectors({ setup, packages, babel }: ProjectConfig): boolean {
  const { app } = setup;
  return 'test-selectors' in babel.natives || (isInstalled(packages, 'ember-test-selectors') && Boolean((app.options['ember-test-selectors'] as Options | undefined)?.strip ?? !app.tests));
}

const isViteOwn = (name: string) => /^(vite|builtin|native|bellows):|^alias$/.test(name);

/** Whether anything in the Vite config could want to resolve an import differently. */
function mayRedirectImports(vite: ResolvedConfig): boolean {
  return (
    vite.resolve.alias.some(({ find }) => !String(find).includes('@vite')) ||
    vite.build.rolldownOptions.external !== undefined ||
    vite.plugins.some(({ name, enforce, resolveId }) => resolveId && enforce === 'pre' && !isViteOwn(name))
  );
}

const asData = ({ source, flags }: RegExp) => ({ source, flags });

/** Unless every kind of name is static, all are looked up as the app runs, which finds the same modules. */
function hasStaticInvokables({ staticInvokables, staticComponents, staticHelpers, staticModifiers }: Options): boolean | undefined {
  if (staticInvokables !== undefined) return Boolean(staticInvokables);
  return staticComponents === undefined ? undefined : Boolean(staticComponents && staticHelpers && staticModifiers);
}

/** Read by `ProjectSettings` on the native side. */
export function settingsOf(config: ProjectConfig, vite: ResolvedConfig): object {
  const { root, mode, options, packages, setup, babel, macros } = config;
  const embroider = setup.embroider ?? {};
  const { modulePrefix, podModulePrefix } = setup.page.config;
  const splitAtRoutes = (options.splitAtRoutes ?? embroider.splitAtRoutes ?? []) as (string | RegExp)[];
  const typescript = babel.natives.typescript;
  const packageRules = packageRulesOf(config);
  const aliases = setup.webpack ? redirectedImports(setup.webpack) : [];
  return {
    root,
    mode,
    modulePrefix,
    podModulePrefix,
    runtimeFolder,
    macros,
    isClassic: setup.isClassic,
    isForWebpack: setup.webpack !== undefined,
    appFolder: setup.appFolder && relativePath(root, setup.appFolder),
    addonTrees: setup.addonTrees,
    disabledAddons: [
      ...packages.get(root)!.children.filter((addon) => !setup.addons.has(addon)),
      ...(setup.ignoredAddons ?? []),
    ],
    conditions: ['import', ...vite.resolve.conditions.map((name) => (name === 'development|production' ? (vite.isProduction ? 'production' : 'development') : name))],
    sourceMaps: vite.command === 'serve' || Boolean(vite.build.sourcemap),
    resolvesAhead: !mayRedirectImports(vite) && !config.autoImport.redirectsImports && aliases !== undefined,
    aliases,
    ignoredImports: setup.webpack?.ignored.map(({ request, folder }) => ({ request: asData(request), folder: folder && asData(folder) })),
    importedAppFiles: config.autoImport.options.allowAppImports,
    ignoresComputedRequires: config.autoImport.options.webpack?.plugins?.some((plugin) => plugin?.constructor.name === 'IgnorePlugin'),
    isCi: Boolean(process.env.CI),
    elidesImports: typescript ? !typescript.onlyRemoveTypeImports : setup.isClassic,
    staticInvokables: hasStaticInvokables(embroider) ?? !setup.isClassic,
    staticAddonTrees: embroider.staticAddonTrees && !needsAddonModules(config, packageRules),
    staticAddonTestSupportTrees: embroider.staticAddonTestSupportTrees,
    allowUnsafeDynamicComponents: embroider.allowUnsafeDynamicComponents,
    staticAppPaths: embroider.staticAppPaths,
    splitAtRoutes: splitAtRoutes.map((rule) => (typeof rule === 'string' ? rule : asData(rule))),
    styles: styleSettingsOf(config, vite),
    packageRules,
    propertyFallback: { isOn: Boolean(options.propertyFallback), enableLogging: true, ...(setup.app.options['ember-this-fallback'] as Options | undefined), ...Object(options.propertyFallback) },
    transforms: { 'ember-concurrency': 'ember-concurrency' in babel.natives, 'test-selectors': stripsTestSelectors(config) },
  };
}
