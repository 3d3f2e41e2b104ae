// Builds one member of a Rollup config: natively if Bellows knows all its plugins, and else through a bundler.
import { isDeepStrictEqual } from 'node:util';
import type { Plugin } from 'rolldown';
import { notice, ProjectError } from '../messages.js';
import { call } from '../protocol/call.js';
import type { AddonOutput, AddonSources } from '../protocol/types.g.js';
import { placeholderName as scopedCssName } from '../styles/stand-ins.js';
import { type BabelPlan, nameOf, NeedsBabel, planBabel, readScopedCss } from './babel-plan.js';
import { idleOptions, needForRollup, runRolldown, runRollup } from './bundlers.js';
import { type Choices, type Folders, hasOnly, workOf } from './native-work.js';
import { cleanName, foldersOf, outputFor } from './plugins/addon-dev.js';
import { babelName } from './plugins/babel.js';
import { compilePlugin, otherBabelPlugins } from './plugins/compile.js';
import { assetImports } from './plugins/keep-assets.js';
import { assetFolderOf } from './plugins/public-assets.js';
import { gjsName } from './plugins/templates.js';
import { withGuardedWrites } from './plugins/write-files.js';
import type { Entry, Options } from './rollup-config.js';

export class EntryBuild {
  /** Set if the entry uses addon-dev, and so builds the addon's own modules. */
  readonly folders: Folders | undefined;
  private readonly plugins: Plugin[];
  private babel?: BabelPlan;

  /** @param isAlone Whether the config has no other entry, which might write into the same folder. */
  constructor(
    readonly entry: Entry,
    private readonly isAlone: boolean,
  ) {
    this.folders = entry.plugins.map(foldersOf).find(Boolean);
    this.plugins = entry.plugins.filter(({ name }) => name !== scopedCssName);
  }

  /** Throws `NeedsBabel` if the compiler cannot stand in for it. */
  async readBabel(): Promise<void> {
    const [plugin, second] = this.plugins.filter(({ name }) => name === babelName);
    if (!plugin) return;
    if (second || !workOf(plugin) || !this.folders) throw new NeedsBabel('the way that the Rollup config uses Babel');
    this.babel = await planBabel(process.cwd(), plugin.api as Options);
    for (const { api } of this.entry.plugins.filter(({ name }) => name === scopedCssName)) {
      if (!readScopedCss(api as Options, this.babel.compiling)) throw new NeedsBabel('the options of scopedCSS');
    }
  }

  /** Fails if the output has no place to go. */
  check(outDir: string | undefined): void {
    const addon = this.output(false);
    for (const { dir } of addon ? this.entry.outputs : []) {
      const folder = outDir ?? (dir as string | undefined);
      if (folder) call('writeAddonFiles', { root: process.cwd(), folder, files: [], inputs: [], addon });
    }
    for (const plugin of this.plugins) workOf(plugin)?.check?.();
  }

  /** Gives the number of files. `rollupCause` is set once Rolldown has proved unfit. */
  async run(outDir: string | undefined, rollupCause: string | undefined): Promise<number> {
    const choices = this.nativeChoices();
    if (choices) return this.runNatively(choices, outDir);

    const written: string[] = [];
    const cleans = this.plugins.some(({ name }) => name === cleanName);
    const plugins = withGuardedWrites([assetImports(), ...this.bundledPlugins()], this.output(cleans), written);
    const outputs = this.entry.outputs.map((output) => (outDir ? { ...output, dir: outDir } : output));
    const cause = rollupCause ?? needForRollup(this.entry);
    await (cause
      ? runRollup({ ...this.entry, outputs }, plugins, cause)
      : runRolldown({ ...this.entry, outputs }, plugins));
    return written.filter((name) => !name.endsWith('.map')).length;
  }

  /** Undefined unless each plugin and option is one that the build of one file for each module knows. */
  private nativeChoices(): Choices | undefined {
    const { options, outputs } = this.entry;
    const all = this.plugins.map((plugin) => workOf(plugin)?.choices);
    const keys = all.flatMap((choices) => Object.keys(choices ?? {}));
    const isPlain =
      this.folders &&
      this.plugins.every((plugin) => (foldersOf(plugin) ?? this.folders) === this.folders) &&
      !all.includes(undefined) &&
      new Set(keys).size === keys.length &&
      !this.babel?.others.length &&
      hasOnly(options, ...idleOptions) &&
      isDeepStrictEqual(outputs, [outputFor(this.folders.destDir)]);
    return isPlain ? (Object.assign({}, ...all) as Choices) : undefined;
  }

  private runNatively(choices: Choices, outDir: string | undefined): number {
    const { files, problems } = call('buildAddon', {
      sources: this.sources(),
      output: this.output(choices.cleans ?? this.isAlone)!,
      outDir,
      publicEntrypoints: choices.publicEntrypoints ?? { include: [], exclude: [] },
      appReexports: choices.appReexports,
      keptAssets: choices.keptAssets ?? [],
    });
    if (files === undefined) throw new ProjectError(problems.replace(/^error {2}/, ''));
    process.stderr.write(problems);
    for (const plugin of this.plugins) workOf(plugin)?.finish?.();
    return files;
  }

  private bundledPlugins(): Plugin[] {
    const { babel } = this;
    if (!babel) return this.plugins;
    const compilers = [compilePlugin(babel, this.sources())];
    if (babel.others.length > 0) {
      notice(`Babel runs ${babel.others.map(nameOf).join(', ')} before the compiler.`);
      compilers.unshift(otherBabelPlugins(babel));
    }

    // The compiler reads <template> itself. Only other code that sees a module first needs it turned into a call.
    const place = this.plugins.findIndex(({ name }) => name === babelName);
    const comesFirst = (plugin: Plugin, index: number) =>
      plugin.transform &&
      !workOf(plugin) &&
      (index < place || (plugin.transform as { order?: string }).order === 'pre');
    const needsGjs = babel.others.length > 0 || this.plugins.some(comesFirst);
    return this.plugins.toSpliced(place, 1, ...compilers).filter(({ name }) => needsGjs || name !== gjsName);
  }

  private sources(): AddonSources {
    return {
      root: process.cwd(),
      folder: this.folders!.srcDir,
      bareTemplates: this.plugins.flatMap((plugin) => workOf(plugin)?.choices?.bareTemplates ?? []),
      compiling: this.babel?.compiling ?? { keepsUnusedImports: false },
    };
  }

  private output(cleans: boolean): AddonOutput | undefined {
    if (!this.folders) return undefined;
    const sourceFolders = [this.folders.srcDir, ...this.plugins.flatMap((plugin) => assetFolderOf(plugin) ?? [])];
    return { folder: this.folders.destDir, sourceFolders, cleans };
  }
}
