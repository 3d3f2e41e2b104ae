// The build of a v2 addon that has a Rollup config. Its entries are built in their order, as `rollup --config` does.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { messageOf, notice, ProjectError, seconds } from '../messages.js';
import { NeedsBabel } from './babel-plan.js';
import { EntryBuild } from './entry-build.js';
import { readManifest } from './manifest.js';
import { declarationsName } from './plugins/declarations.js';
import { runRollupConfig } from './rollup-config.js';
import { installStandIns } from './stand-ins.js';

export interface AddonBuildOptions {
  rollupConfig: string;
  outDir?: string | null;
  writesDeclarations: boolean;
  /** Why the addon's own Babel runs. */
  babelCause?: string;
  /** Why the addon's own Rollup does the bundling. */
  rollupCause?: string;
}

/** This process has the stand-ins in its module cache, and plugins that have run. */
function startAgain(options: AddonBuildOptions): void {
  const main = fileURLToPath(new URL('../commands/main.js', import.meta.url));
  const { status } = spawnSync(process.execPath, [main, 'build', JSON.stringify(options)], { stdio: 'inherit' });
  process.exitCode = status ?? 1;
}

async function planBuilds(options: AddonBuildOptions): Promise<EntryBuild[]> {
  const root = process.cwd();
  await installStandIns(root, !options.babelCause);
  const entries = await runRollupConfig(root, options.rollupConfig).catch((error: unknown) => {
    const lacksExport = /'@rollup\/plugin-babel' does not provide|Babel\w*Plugin\w* is not a function/.test(
      messageOf(error),
    );
    throw lacksExport && !options.babelCause ? new NeedsBabel('the way that the Rollup config uses Babel') : error;
  });
  const builds = entries.map((entry) => {
    const plugins = entry.plugins.filter(({ name }) => options.writesDeclarations || name !== declarationsName);
    return new EntryBuild({ ...entry, plugins }, entries.length === 1);
  });
  for (const build of builds) await build.readBabel();
  return builds;
}

/** `--out-dir` takes the place of the addon's own folder. Other entries write where they say. */
function findMovedBuilds(builds: EntryBuild[], { rollupConfig }: AddonBuildOptions): EntryBuild[] {
  const moved = builds.length === 1 ? builds : builds.filter((build) => build.folders);
  const folders = new Set(moved.flatMap(({ entry }) => entry.outputs.map(({ dir }) => dir)));
  if (folders.size === 1 && !folders.has(undefined)) return moved;
  throw new ProjectError(
    `--out-dir cannot be used, since ${rollupConfig} has no single folder for the addon's modules`,
  );
}

/** Rolldown gives plugins most of Rollup's interface. One that reaches for the rest fails in this way. */
function findUnfitPlugin(error: unknown): string | undefined {
  const errors = ((error as { errors?: unknown[] }).errors ?? [error]) as (Error & { plugin?: string })[];
  return errors.find((one) => one.name === 'TypeError' && one.plugin && !one.plugin.startsWith('bellows:'))?.plugin;
}

export async function buildAddon(options: AddonBuildOptions): Promise<void> {
  const { babelCause, rollupCause } = options;
  let files = 0;
  try {
    const builds = await planBuilds(options);
    if (babelCause) notice(`The addon's own Babel runs, because of ${babelCause}.`);
    const moved = options.outDir ? findMovedBuilds(builds, options) : [];
    const outDirOf = (build: EntryBuild) => (moved.includes(build) ? options.outDir! : undefined);
    for (const build of builds) build.check(outDirOf(build));
    for (const build of builds) files += await build.run(outDirOf(build), rollupCause);
  } catch (error) {
    if (error instanceof NeedsBabel) return startAgain({ ...options, babelCause: error.message });
    const plugin = !rollupCause && findUnfitPlugin(error);
    if (plugin) return startAgain({ ...options, rollupCause: `The plugin ${plugin}` });
    throw error;
  }
  console.log(`Built ${readManifest().name} in ${seconds(performance.now())}: ${files} files.`);
}
