// Watches the files that one process of a server reads only once.
import { readFileSync } from 'node:fs';
import { relativePath } from '../paths.js';
import { isGenerated, SaveTracker, statsOf } from './saves.js';

const configFolder = /^(config|server|tests\/dummy\/config)(\/|$)/;
const configFile = /^(package\.json|ember-cli-build\.\w+|\.ember-cli(\.js)?|\.env(\..*)?|\.browserslistrc)$/;
const toolConfigFile = /^(babel|postcss|tailwind|vite)\.config\.\w+$/;
const wayToConfig = new Set(['', 'tests', 'tests/dummy']);

/** A mock server may keep its data beside its code. What it loads with `require` is watched in any case. */
const mockData = /^server\/.*\.(?![cm]?[jt]s$)\w+$/;

/** @param path From the project's root. */
export function isConfig(path: string): boolean {
  return [configFolder, configFile, toolConfigFile].some((pattern) => pattern.test(path)) && !mockData.test(path);
}

function textOf(file: string): string | undefined {
  try {
    return readFileSync(file, 'latin1');
  } catch {
    return undefined;
  }
}

export class ConfigWatch {
  private readonly trackers: SaveTracker[] = [];
  /** The text of each, unless it is a folder. */
  private readonly loaded = new Map<string, string | undefined>();
  private readonly startedAt = Date.now();
  private isClosed = false;

  /** @param onChange Gets a path from the root. */
  constructor(
    private readonly root: string,
    private readonly onChange: (path: string) => void,
  ) {
    const ignores = (path: string) => isGenerated(path) || !(wayToConfig.has(path) || isConfig(path));
    this.track([root], ignores, (path) => isConfig(relativePath(root, path)) && this.report(path));
  }

  /** Adds what the config has loaded. One of those files may have been saved since. */
  addLoaded(paths: string[]): void {
    const added = paths.filter((path) => !this.loaded.has(path));
    const isAtStart = this.loaded.size === 0;
    for (const path of added) this.loaded.set(path, textOf(path));
    this.track(added, (path) => /(^|\/)(node_modules|\.git)(\/|$)/.test(path), (path) => this.reportIfEdited(path));
    const isNewer = (path: string) => (statsOf(path)?.mtimeMs ?? 0) > this.startedAt;
    const saved = isAtStart ? added.find(isNewer) : undefined;
    if (saved) this.report(saved);
  }

  /** Nobody can tell which file would mend a broken config. */
  addWholeProject(): void {
    this.track([this.root], (path) => isGenerated(path) || /^\.[^/]*\/|\.log$/.test(path), (path) => this.report(path));
  }

  close(): void {
    this.isClosed = true;
    for (const tracker of this.trackers) tracker.close();
  }

  /** Each build of a linked addon may write its package.json again. */
  private reportIfEdited(path: string): void {
    const check = () => {
      const known = this.loaded.get(path);
      if (known === undefined || known !== textOf(path)) this.report(path);
    };

    // A save may be several writes.
    setTimeout(check, 30);
  }

  private report(path: string): void {
    if (!this.isClosed) this.onChange(relativePath(this.root, path));
  }

  private track(paths: string[], ignores: (path: string) => boolean, onSave: (path: string) => unknown): void {
    if (this.isClosed || paths.length === 0) return;
    const tracker = new SaveTracker((path) => ignores(relativePath(this.root, path)), ({ path }) => onSave(path));
    this.trackers.push(tracker);
    for (const path of paths) tracker.watch(path);
  }
}
