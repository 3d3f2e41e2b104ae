// Joins what the project's config files say with the native side's view of its files.
import { realpathSync } from 'node:fs';
import type { ResolvedConfig } from 'vite';
import { babelPluginStandIn, type BabelSetup, pluginsFromEmberCli, setUpBabel } from '../babel/babel-config.js';
import { BabelThread } from '../babel/babel-thread.js';
import { decodeConfigFiles } from '../config-encodings.js';
import { type AppSetup, setUpApp } from '../ember-cli/app-setup.js';
import { type BuildFileResult, withAppModel } from '../ember-cli/build-file.js';
import type { AddonPackage, Options } from '../ember-cli/types.js';
import { appWithoutHooks, removeV1Addons } from '../ember-cli/v2-only.js';
import { callNative, callNativeForJson } from '../native.js';
import { type BellowsOptions, optionsOf } from '../options.js';
import { slashed } from '../paths.js';
import { forgetProjectFiles } from '../project-modules.js';
import { interceptOfficialPlugins, withStandIns } from '../stand-ins/intercept.js';
import { type MacroSettings, takeMacroSettings } from '../stand-ins/macros-config.js';
import { officialStandIn } from '../stand-ins/official-packages.js';
import { AutoImport } from './auto-import.js';
import { settingsOf } from './project-settings.js';

/** What running the project's own code gave. It holds until a config file changes. */
export interface ProjectConfig {
  root: string;
  mode: string;
  options: BellowsOptions;
  packages: Map<string, AddonPackage>;
  setup: AppSetup;
  babel: BabelSetup;
  babelThread?: BabelThread;
  macros: MacroSettings;
  autoImport: AutoImport;
}

/** From `ProjectDescription.OfFiles`. */
export interface ProjectFiles {
  appFolder: string;
  emberVersion: string;
  hasNativeWireFormat: boolean;
  publicFiles: Record<string, string>;
  vendorScripts: string[];
  vendorStyles: string[];
  testScripts: string[];
  testStyles: string[];
  styleFolders: string[];
  nonUtf8Files: string[];
  linkedAddons: string[];
}

export async function runProjectConfig(
  folder: string,
  mode: string,
  options: BellowsOptions,
  inlineBabel: Options,
  writesOutput = false,
  isV2Only = false,
): Promise<ProjectConfig> {
  const startedAt = performance.now();
  const root = slashed(realpathSync(folder));
  const packages = new Map(callNativeForJson<AddonPackage[]>('describeAddons', root).map((info) => [info.root, info]));
  const ignoredAddons = isV2Only ? removeV1Addons(root, packages) : [];
  const environment = (process.env.EMBER_ENV ??= mode);
  process.env.EMBROIDER_PREBUILD = 'true';
  if (buildsTests(mode)) process.env.EMBER_CLI_TEST_COMMAND = 'true';
  forgetProjectFiles(root);
  interceptOfficialPlugins();
  decodeConfigFiles(root);
  return withStandIns(
    (file, requiredBy) => officialStandIn(file, requiredBy) ?? babelPluginStandIn(file),
    async () => {
      let babelThread: BabelThread | undefined;
      const use = (built: BuildFileResult) => {
        babelThread = BabelThread.start(root, pluginsFromEmberCli(built.app));
        return setUpApp(built, packages, startedAt, writesOutput);
      };
      const setup = isV2Only
        ? await use(appWithoutHooks(root, environment, packages))
        : await withAppModel(root, environment, packages, use);
      setup.ignoredAddons = ignoredAddons;
      const babel = await setUpBabel(root, setup, inlineBabel);
      const macros = takeMacroSettings();
      macros.global = { '@embroider/macros': { isTesting: false }, ...macros.global, '@embroider/core': { active: true } };

      // In a Vite app the variable only picks Ember's config. Vite's mode says whether the code is for development.
      const isForDevelopment = !setup.isClassic && environment === 'production' && ['development', 'test'].includes(mode);
      return { root, mode: isForDevelopment ? mode : environment, options: optionsOf(root, options), packages, setup, babel, babelThread, macros, autoImport: new AutoImport(setup) };
    },
  );
}

export function buildsTests(mode: string): boolean {
  return mode !== 'production' || Boolean(process.env.FORCE_BUILD_TESTS);
}

/** A project that is open on the native side. */
export class Project {
  handle = '';
  files!: ProjectFiles;

  constructor(
    readonly config: ProjectConfig,
    readonly vite: ResolvedConfig,
    private readonly ownSettings: { isHot: boolean },
  ) {
    this.reopen();
  }

  get isServed(): boolean {
    return this.ownSettings.isHot || this.vite.command === 'serve';
  }

  /** Looks at the disk anew. */
  reopen(overrides: object = {}): void {
    const [handle, files] = callNative('openProject', JSON.stringify({ ...settingsOf(this.config, this.vite), ...this.ownSettings, ...overrides }))!;
    this.close();
    this.handle = handle!;
    this.files = JSON.parse(files!) as ProjectFiles;
  }

  close(): void {
    callNative('closeProject', this.handle);
  }
}
