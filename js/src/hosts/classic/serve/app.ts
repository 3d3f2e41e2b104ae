// Loads a classic app's config, and keeps one builder for it.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import type { Server } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Builder } from '../../../engines/broccoli/builder.js';
import { DiskFolder } from '../../../engines/broccoli/disk.js';
import { linkedFolder } from '../../../engines/bundle/linked-modules.js';
import { describeFailure, seconds } from '../../../messages.js';
import { noteBuildGarbage } from '../../../serve-common/garbage.js';
import type { BuildModel, EmberCli } from '../ember-cli.js';
import { explainFailure } from '../failures.js';
import { type ModuleFolder, sourcesOf } from './error-places.js';
import { createMiddleware } from './middleware.js';
import type { Pages } from './pages.js';
import { type BuildResult, type Listener, Rebuilder } from './rebuilder.js';
import type { ServedApp } from './requests.js';
import type { Settings } from './settings.js';
import { findOwnAddons, watchSources } from './sources.js';

/** Requests are answered from the builder's own folder. Only an `outputReady` hook needs a copy, as it may write. */
async function createModel(cli: EmberCli, outputPath: string): Promise<BuildModel> {
  const model = cli.createBuilder(outputPath, () => {});
  if (cli.project.addons.some((addon) => addon['outputReady'])) Reflect.deleteProperty(model, 'copyToOutputPath');

  // Older versions run the build file as the model is made.
  if (!model.builder) await (model as unknown as { setupBroccoliBuilder(): unknown }).setupBroccoliBuilder();
  return model;
}

function namesOf({ project }: EmberCli, environment: string): ServedApp['names'] {
  const { modulePrefix, podModulePrefix } = project.config(environment);
  const addons = findOwnAddons(project) as { name: string; moduleName?(): string }[];
  const packages = new Set([modulePrefix, ...addons.map((addon) => addon.moduleName?.() ?? addon.name)]);
  return { appName: modulePrefix, podPrefix: (podModulePrefix as string) || modulePrefix, packages: [...packages] };
}

/** The app's come first, as they win over an addon's. */
function moduleFoldersOf(cli: EmberCli, environment: string): ModuleFolder[] {
  const { modulePrefix } = cli.project.config(environment);
  const addons = findOwnAddons(cli.project) as { name: string; root: string; moduleName?(): string }[];
  return [
    [modulePrefix, join(cli.root, 'tests/dummy/app')],
    [modulePrefix, join(cli.root, 'app')],
    ...addons.map(({ root }): ModuleFolder => [modulePrefix, join(root, 'app')]),
    ...addons.map((addon): ModuleFolder => [addon.moduleName?.() ?? addon.name, join(addon.root, 'addon')]),
    ...addons.map(({ name, root }): ModuleFolder => [`${name}/${linkedFolder}/dist`, join(root, 'dist')]),
  ];
}

function reportTo({ pages, afterBuild }: Surroundings, cli: EmberCli, builder: Builder): Listener {
  return {
    built({ directory }, milliseconds) {
      console.log(`${pages.output ? 'Rebuilt' : 'Built'} in ${seconds(milliseconds)}.`);
      const inMemory = builder.defersSourceMaps ? builder.nodes.at(-1)!.output : undefined;
      pages.showBuild(inMemory ?? new DiskFolder(directory, false));
      afterBuild();
      noteBuildGarbage();
    },
    failed(error) {
      const text = describeFailure(explainFailure(error, cli));
      console.error(text);
      pages.showFailure(text);
      afterBuild();
    },
  };
}

export interface Surroundings {
  settings: Settings;
  server: Server;
  pages: Pages;
  afterBuild(): void;
}

/** Throws if the config is broken. A build that fails is shown in the pages. */
export async function startApp(cli: EmberCli, surroundings: Surroundings): Promise<ServedApp> {
  const { settings, server, pages } = surroundings;
  const outputPath = mkdtempSync(join(tmpdir(), 'bellows-served-'));
  process.once('exit', () => rmSync(outputPath, { recursive: true, force: true }));
  const model = await createModel(cli, outputPath);
  const builder = model.builder!;

  // A hook may read or change any file of the output.
  const hasHooks = cli.project.addons.some((addon) => addon['postBuild'] ?? addon['outputReady']);
  builder.defersSourceMaps = builder instanceof Builder && !hasHooks;
  const writeSourceMaps = () => void (builder.defersSourceMaps && builder.writeSourceMaps());

  // The first build waits for the watcher, so that no save falls between the two.
  const polls = settings['watcher'] === 'polling';
  const sources = watchSources(builder, cli.project, polls, (save) => rebuilder.noteSave(save));
  const rebuilder = new Rebuilder(() => model.build(), reportTo(surroundings, cli, builder), sources.ready);
  let directory = outputPath;
  rebuilder.on('buildSuccess', (result: BuildResult) => (directory = result.directory));
  const read = (name: string) => {
    writeSourceMaps();
    return existsSync(join(directory, name)) ? readFileSync(join(directory, name), 'utf8') : undefined;
  };
  const folders = moduleFoldersOf(cli, settings.environment);
  pages.sourcesOf = (firstBuild) => sourcesOf({ root: cli.root, pages, folders, read }, firstBuild);
  const settled = () => Promise.allSettled([rebuilder.currentBuild]);
  try {
    const middleware = await createMiddleware(cli, { ...settings, outputPath }, server, rebuilder);
    const names = settings.liveReload ? namesOf(cli, settings.environment) : undefined;
    return { middleware, settled, writeSourceMaps, names };
  } catch (error) {
    // A good build that ended later would take the error off the pages.
    await sources.ready;
    await sources.close();
    await settled();
    throw error;
  }
}
