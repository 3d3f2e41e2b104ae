// A worker thread that answers requests. `undefined` means that it could not, and the caller does the work itself.
import { parentPort, Worker } from 'node:worker_threads';

interface Message<Body> {
  id: number;
  body?: Body;
}

export class WorkerClient<Request, Response> {
  private readonly worker: Worker;
  private readonly waiting = new Map<number, (response: Response | undefined) => void>();
  private nextId = 0;
  private hasFailed = false;

  constructor(script: URL, workerData?: unknown) {
    this.worker = new Worker(script, { workerData, resourceLimits: { stackSizeMb: 16 } });
    this.worker.on('message', ({ id, body }: Message<Response>) => this.answer(id, body));
    this.worker.on('error', () => {
      this.hasFailed = true;
      for (const id of this.waiting.keys()) this.answer(id, undefined);
    });
    this.worker.unref();
  }

  /** The request must be plain data. */
  ask(body: Request): Promise<Response | undefined> {
    if (this.hasFailed) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const id = this.nextId++;
      this.waiting.set(id, resolve);
      this.worker.ref();
      this.worker.postMessage({ id, body }, []);
    });
  }

  private answer(id: number, response: Response | undefined): void {
    this.waiting.get(id)!(response);
    this.waiting.delete(id);
    if (this.waiting.size === 0) this.worker.unref();
  }
}

/** For the worker's own script. */
export function answerRequests<Request, Response>(work: (request: Request) => Response): void {
  parentPort!.on('message', ({ id, body }: Message<Request>) => {
    try {
      parentPort!.postMessage({ id, body: work(body!) }, []);
    } catch {
      parentPort!.postMessage({ id }, []);
    }
  });
}

export const isPlainData = (value: unknown): boolean =>
  typeof value === 'object' && value !== null ? Object.values(value).every(isPlainData) : typeof value !== 'function';
