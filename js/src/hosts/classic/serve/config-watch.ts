// Watches the files that one run of Ember CLI reads only once.
import { statSync } from 'node:fs';
import { relativePath } from '../../../paths.js';
import { isGenerated, type Watch, watchPaths } from './watch.js';

const configFolder = /^(config|server|tests\/dummy\/config)(\/|$)/;
const configFile = /^(package\.json|ember-cli-build\.\w+|\.ember-cli(\.js)?|\.env(\..*)?|\.browserslistrc)$/;
const toolConfigFile = /^(babel|postcss|tailwind)\.config\.\w+$/;
const wayToConfig = new Set(['', 'tests', 'tests/dummy']);

/** A mock server may keep its data beside its code. What it loads with `require` is watched in any case. */
const mockData = /^server\/.*\.(?![cm]?[jt]s$)\w+$/;

function isConfig(path: string): boolean {
  return [configFolder, configFile, toolConfigFile].some((pattern) => pattern.test(path)) && !mockData.test(path);
}

export class ConfigWatch {
  private readonly watches: Watch[] = [];
  private readonly loaded = new Set<string>();
  private readonly startedAt = Date.now();
  private isClosed = false;

  /** @param onChange Gets a path from the root. */
  constructor(
    private readonly root: string,
    private readonly onChange: (path: string) => void,
  ) {}

  start(): Promise<void> {
    return this.watch([this.root], (path) => isGenerated(path) || !(wayToConfig.has(path) || isConfig(path)));
  }

  /** Adds the files that the config has loaded. One of them may have been saved since. */
  async addLoaded(files: string[]): Promise<void> {
    const added = files.filter((file) => !this.loaded.has(file));
    if (added.length === 0) return;
    const isAtStart = this.loaded.size === 0;
    added.forEach((file) => this.loaded.add(file));
    await this.watch(added, () => false);
    const isNewer = (file: string) => (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) > this.startedAt;
    const saved = isAtStart ? added.find(isNewer) : undefined;
    if (saved) this.report(saved);
  }

  /** Nobody can tell which file would mend a broken config. */
  addWholeProject(): Promise<void> {
    return this.watch([this.root], (path) => isGenerated(path) || /^\.[^/]*\/|\.log$/.test(path));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.watches.map((watch) => watch.close()));
  }

  private report(path: string): void {
    if (!this.isClosed) this.onChange(relativePath(this.root, path));
  }

  private async watch(paths: string[], ignores: (path: string) => boolean): Promise<void> {
    if (this.isClosed) return;
    const options = { ignores: (path: string) => ignores(relativePath(this.root, path)) };
    const watch = watchPaths(paths, options, ({ path }) => this.report(path));
    this.watches.push(watch);
    await watch.ready;
  }
}
