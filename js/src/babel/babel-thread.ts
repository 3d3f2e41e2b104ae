// Loading Babel takes a quarter of a second, which another core can spend while the addons' hooks run.
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { isNotingReads } from './file-reads.js';
import type { BabelJob, BabelResult } from './run-babel.js';

function isData(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function' && typeof value !== 'symbol';
  return depth < 20 && (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) && Object.values(value).every((member) => isData(member, depth + 1));
}

const isPortable = (entry: unknown) => typeof [entry].flat()[0] === 'string' && isData(entry);

const threads = new Map<string, BabelThread>();

/**
 * Runs the plugins that Ember CLI's options give by path, with options that are data. Ember CLI runs those in other processes,
 * so they cannot count on sharing state with the build, as those of a Babel config may.
 */
export class BabelThread {
  private readonly worker: Worker;
  private readonly waiting: ((result?: BabelResult) => void)[] = [];
  private hasEnded = false;

  private constructor(root: string, private readonly plugins: unknown[]) {
    const files = [...new Set(plugins.map((entry) => [entry].flat()[0]))];
    const workerData = { root, plugins: files, notesReads: isNotingReads() };
    this.worker = new Worker(new URL('babel-worker.js', import.meta.url), { workerData, env: SHARE_ENV });
    this.worker.on('error', () => {}).on('message', (result?: BabelResult) => this.answer(result)).on('exit', () => {
      this.hasEnded = true;
      while (this.waiting.length > 0) this.answer();
    });
    this.worker.unref();
  }

  /** Takes the place of the project's last thread, whose plugins may have changed on disk. */
  static start(root: string, entries: unknown[]): BabelThread | undefined {
    void threads.get(root)?.worker.terminate();
    const plugins = entries.filter(isPortable);
    if (plugins.length === 0) return undefined;
    const thread = new BabelThread(root, plugins);
    threads.set(root, thread);
    return thread;
  }

  /** Gives undefined for a job that the caller must run itself. */
  async run(job: BabelJob): Promise<BabelResult | undefined> {
    if (this.hasEnded || job.presets.length > 0 || !job.plugins.every((entry) => this.plugins.includes(entry) && isPortable(entry))) return undefined;
    this.worker.ref();
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a worker has no origin
    this.worker.postMessage(job);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private answer(result?: BabelResult): void {
    this.waiting.shift()!(result);
    if (this.waiting.length === 0) this.worker.unref();
  }
}
