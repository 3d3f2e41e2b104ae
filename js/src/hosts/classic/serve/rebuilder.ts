// Builds again after each save, one build at a time. Addons know this as the `watcher` of their server options.
import { EventEmitter } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { Save } from './watch.js';

export interface BuildResult {
  directory: string;
  /** The save that called for the build. */
  filePath?: string;
}

/** What the server does with a build, before any request that waits for it goes on. */
export interface Listener {
  built(result: BuildResult, milliseconds: number): void;
  failed(error: unknown): void;
}

/** How long the files must be quiet, in milliseconds. */
const quietTime = 10;
const quietTimeIfUnfinished = 80;

export class Rebuilder extends EventEmitter {
  /** Settles once the output has every save so far. */
  currentBuild: Promise<BuildResult>;
  private saves = new Map<string, Save>();
  private lastSaveAt = 0;
  private isBusy = true;

  constructor(
    private readonly build: () => Promise<BuildResult>,
    private readonly listener: Listener,
    ready: Promise<void>,
  ) {
    super();
    this.currentBuild = ready.then(() => this.catchUp());
    this.currentBuild.catch(() => {});
  }

  // oxlint-disable-next-line unicorn/no-thenable -- Ember CLI's middleware awaits its watcher.
  then<Value>(resolved: (result: BuildResult) => Value, rejected?: (error: unknown) => Value): Promise<Value> {
    return this.currentBuild.then(resolved, rejected);
  }

  noteSave(save: Save): void {
    this.saves.set(save.path, save);
    this.lastSaveAt = performance.now();
    if (this.isBusy) return;
    this.isBusy = true;
    this.currentBuild = this.catchUp();
    this.currentBuild.catch(() => {});
  }

  private async untilQuiet(): Promise<void> {
    const startedAt = performance.now();

    // A file that never stops changing must not hold every build up.
    while (this.saves.size > 0 && performance.now() - startedAt < 1000) {
      const mayBeUnfinished = [...this.saves.values()].some((save) => save.mayBeUnfinished);
      if (performance.now() - this.lastSaveAt >= (mayBeUnfinished ? quietTimeIfUnfinished : quietTime)) return;
      await setTimeout(quietTime / 2);
    }
  }

  private async buildOnce(): Promise<BuildResult> {
    await this.untilQuiet();
    const [filePath] = this.saves.keys();
    this.saves = new Map();
    this.emit('buildStart');
    try {
      return { ...(await this.build()), filePath };
    } finally {
      // A build holds the event loop, so the saves that came during it are only heard of now.
      await setTimeout(1);
    }
  }

  /** A build that a save overtook may have read half a file, so pages hear only of the last one. */
  private async catchUp(): Promise<BuildResult> {
    const startedAt = performance.now();
    let attempts = 0;
    let outcome: PromiseSettledResult<BuildResult>;
    do [outcome] = await Promise.allSettled([this.buildOnce()]);
    while (this.saves.size > 0 && ++attempts < 5);

    try {
      if (outcome.status === 'rejected') throw outcome.reason;
      this.listener.built(outcome.value, performance.now() - startedAt);
      this.emit('buildSuccess', outcome.value);
      this.emit('change', outcome.value);
      return outcome.value;
    } catch (error) {
      this.listener.failed(error);
      this.emit('buildFailure', error);
      throw error;
    } finally {
      this.isBusy = false;
      const [waiting] = this.saves.values();
      if (waiting) this.noteSave(waiting);
    }
  }
}
