import { Worker } from 'node:worker_threads';
import type { SassRequest, SassResponse } from './sass-worker.js';

/** The project's `sass` package, on a thread of its own. */
export class SassThread {
  private readonly worker: Worker;
  private readonly waiting = new Map<number, (result: SassResponse['result']) => void>();
  private nextId = 0;
  private hasFailed = false;

  /** @param file The package's main file. */
  constructor(file: string) {
    this.worker = new Worker(new URL('sass-worker.js', import.meta.url), { workerData: file, resourceLimits: { stackSizeMb: 16 } });
    this.worker.on('message', ({ id, result }: SassResponse) => this.answer(id, result));
    this.worker.on('error', () => {
      this.hasFailed = true;
      for (const id of this.waiting.keys()) this.answer(id, undefined);
    });
    this.worker.unref();
  }

  /** Undefined if Sass fails. The options must be plain data. */
  compile(file: string, options: object): Promise<SassResponse['result']> {
    if (this.hasFailed) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const request: SassRequest = { id: this.nextId++, file, options };
      this.waiting.set(request.id, resolve);
      this.worker.ref();
      this.worker.postMessage(request);
    });
  }

  private answer(id: number, result: SassResponse['result']): void {
    this.waiting.get(id)!(result);
    this.waiting.delete(id);
    if (this.waiting.size === 0) this.worker.unref();
  }
}
