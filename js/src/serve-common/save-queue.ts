// Gathers saves until the files are quiet. A save by rename, or a branch switch, is many events.
import { setTimeout } from 'node:timers/promises';
import type { Save } from './saves.js';

/** In milliseconds. */
const quietTime = 5;
const quietTimeIfUnfinished = 80;
const longestWait = 1000;

export class SaveQueue {
  private saves = new Map<string, Save>();
  private lastSaveAt = 0;

  get isEmpty(): boolean {
    return this.saves.size === 0;
  }

  add(save: Save): void {
    const changesListing = save.changesListing || this.saves.get(save.path)?.changesListing === true;
    this.saves.set(save.path, { ...save, changesListing });
    this.lastSaveAt = performance.now();
  }

  /** A file that never stops changing does not hold this up. */
  async takeWhenQuiet(): Promise<Save[]> {
    const startedAt = performance.now();
    while (!this.isEmpty && performance.now() - startedAt < longestWait) {
      const mayBeUnfinished = [...this.saves.values()].some((save) => save.mayBeUnfinished);
      if (performance.now() - this.lastSaveAt >= (mayBeUnfinished ? quietTimeIfUnfinished : quietTime)) break;
      await setTimeout(quietTime);
    }
    const taken = [...this.saves.values()];
    this.saves = new Map();
    return taken;
  }
}
