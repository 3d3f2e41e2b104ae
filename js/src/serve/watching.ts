// Sorts what Vite's watcher reports into saves for the pages and changes of config.
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { UserConfig, ViteDevServer } from 'vite';
import { relativePath, slashed } from '../paths.js';
import type { Project } from '../plugin/project.js';
import { isConfig } from '../serve-common/config-watch.js';
import { loadedFiles, noteRestartInProcess } from '../serve-common/loaded-files.js';
import { isGenerated, type Save, SaveTracker, statsOf } from '../serve-common/saves.js';
import { isSupervised, tellLoadedFiles } from '../serve-common/supervised.js';
import { replayEarlyChanges } from './early-changes.js';
import { covers, type ModuleGraph } from './module-graph.js';

/** What was read once, as the config ran, beside the modules that Node loaded for that. */
function configInputsOf({ config }: Project): string[] {
  const addons = [...config.packages.values()].filter(({ root }) => root !== config.root);
  const hookInputs = config.setup.treeSources.filter((folder) => !folder.includes('/node_modules/'));
  return [...addons.flatMap(({ root, main }) => [main, `${root}/package.json`]), ...hookInputs];
}

/** The folder that is better kept from Vite's watcher, which on Linux is slow among many files. */
export function folderToWatchOurselves({ root, server }: UserConfig): string | undefined {
  const hasOwnSettings = server?.watch !== undefined || process.env['CHOKIDAR_USEPOLLING'];
  const folder = resolve(root ?? '.', 'app');
  return process.platform === 'linux' && !hasOwnSettings && existsSync(folder) ? realpathSync(folder) : undefined;
}

export class Watching {
  private readonly tracker: SaveTracker;
  private readonly configInputs: Set<string>;
  /** What lies outside the project, and is watched too. */
  private readonly outside = new Set<string>();
  private ownFolder: string | undefined;
  private restarting: NodeJS.Timeout | undefined;

  constructor(
    private readonly server: ViteDevServer,
    private readonly project: Project,
    private readonly onSave: (save: Save) => void,
  ) {
    const { root } = server.config;
    const { config, files } = project;
    const named = config.autoImport.options.watchDependencies ?? [];
    const dependencies = named.map((names) => `${root}/node_modules/${[names].flat().join('/node_modules/')}`);
    this.configInputs = new Set(configInputsOf(project));
    this.watchOutside(files.linkedAddons);
    server.watcher.add(dependencies);

    const isWanted = new Set([...dependencies, ...files.linkedAddons]);
    const ignores = (path: string) => isGenerated(relativePath(root, path)) && !covers(isWanted, slashed(path));
    this.tracker = new SaveTracker(ignores, (save) => this.sort(save));
    this.tracker.follow(server.watcher);

    // A file that is written by a config must not restart the server for ever.
    const onFolderChange = (path: string) => onSave({ path, mayBeUnfinished: false, changesListing: true });
    replayEarlyChanges(server.watcher, (path) => !this.isConfigFile(slashed(path)), onFolderChange);
    this.watchConfig();
  }

  /** Other plugins hear of these saves as if from Vite's watcher. */
  watchForVite(folder: string): void {
    this.ownFolder = folder;
    this.tracker.watch(folder);
  }

  /** Watches all that a build has read. */
  afterBuild(graph: ModuleGraph, startedAt: number): void {
    const read = [...graph.ownFiles(), ...graph.watched];
    for (const { watched } of graph.modules.values()) watched.forEach((path) => read.push(path));
    for (const path of this.watchOutside(read)) {
      // It may have been saved before its watch has started.
      const isNewer = () => (statsOf(path)?.ctimeMs ?? Infinity) >= startedAt;
      setTimeout(() => isNewer() && this.onSave({ path, mayBeUnfinished: false, changesListing: true }), 200).unref();
    }
    if (graph.modules.has('\0bellows:app-modules')) this.watchConfig();
  }

  close(): void {
    clearTimeout(this.restarting);
    this.tracker.close();
  }

  /** A plugin may load more as it bundles. */
  private watchConfig(): void {
    const own = [...this.configInputs].filter((path) => !path.includes('/node_modules/'));
    if (isSupervised()) tellLoadedFiles(own);
    for (const file of loadedFiles()) this.configInputs.add(file);
    if (!isSupervised()) this.watchOutside([...this.configInputs]);
  }

  private watchOutside(paths: string[]): string[] {
    const { root } = this.server.config;
    const isWatched = (path: string) => `${path}/`.startsWith(`${root}/`) || covers(this.outside, path);
    const holdsProject = (path: string) => root.startsWith(path.replace(/\/?$/, '/'));
    const isNew = (path: string) => !isWatched(path) && !holdsProject(path) && !path.includes('/node_modules/');
    const added = [...new Set(paths)].filter((path) => isNew(path) && existsSync(path));
    for (const path of added) this.outside.add(path);
    if (added.length > 0) this.server.watcher.add(added);
    return added;
  }

  private isConfigFile(file: string): boolean {
    return isConfig(relativePath(this.server.config.root, file)) || covers(this.configInputs, file);
  }

  private tellVite({ path, changesListing }: Save): void {
    const stats = statsOf(path);
    const event = !stats ? 'unlink' : stats.isDirectory() ? 'addDir' : changesListing ? 'add' : 'change';
    this.server.watcher.emit(event, path, stats);
    this.server.watcher.emit('all', event, path, stats);
  }

  private sort(save: Save): void {
    const file = slashed(save.path);
    if (this.ownFolder && file.startsWith(`${this.ownFolder}/`)) this.tellVite(save);
    if (!this.isConfigFile(file)) {
      // The server's own copy of the project finds the files of stylesheets.
      if (save.changesListing && /\.(s?css|sass|less|styl)$/.test(file)) this.project.reopen();
      return this.onSave(save);
    }

    // The command watches the project's config itself.
    if (isSupervised() && !file.includes('/node_modules/')) return;
    clearTimeout(this.restarting);
    this.restarting = setTimeout(() => this.restart(file), 50);
  }

  private restart(file: string): void {
    const { logger, root } = this.server.config;
    if (!isSupervised()) logger.info(`Restarting, because ${relativePath(root, file)} changed.`, { timestamp: true });
    noteRestartInProcess();
    void this.server.restart();
  }
}
