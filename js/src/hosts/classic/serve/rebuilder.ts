// Builds again after each save, one build at a time. Addons know this as the `watcher` of their server options.
import { EventEmitter } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { SaveQueue } from '../../../serve-common/save-queue.js';
import type { Save } from '../../../serve-common/saves.js';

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

export class Rebuilder extends EventEmitter {
  /** Settles once the output has every save so far. */
  currentBuild: Promise<BuildResult>;
  private readonly saves = new SaveQueue();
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
    this.saves.add(save);
    this.start();
  }

  private start(): void {
    if (this.isBusy) return;
    this.isBusy = true;
    this.currentBuild = this.catchUp();
    this.currentBuild.catch(() => {});
  }

  private async buildOnce(): Promise<BuildResult> {
    const [first] = await this.saves.takeWhenQuiet();
    this.emit('buildStart');
    try {
      return { ...(await this.build()), filePath: first?.path };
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
    while (!this.saves.isEmpty && ++attempts < 5);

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
      if (!this.saves.isEmpty) this.start();
    }
  }
}
