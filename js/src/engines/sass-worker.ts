// Runs the project's Sass on another thread, where it can work without yielding, and beside the rest of a build.
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';

export interface SassRequest {
  id: number;
  file: string;
  options: object;
}

/** Without a result, Sass failed. The main thread runs it again then, for its own kind of error. */
export interface SassResponse {
  id: number;
  result?: { css: string; sourceMap?: unknown };
}

const sass = createRequire(import.meta.url)(workerData as string) as { compile(file: string, options: object): { css: string; sourceMap?: unknown } };

parentPort!.on('message', ({ id, file, options }: SassRequest) => {
  try {
    const { css, sourceMap } = sass.compile(file, options);
    parentPort!.postMessage({ id, result: { css, sourceMap } } satisfies SassResponse);
  } catch {
    parentPort!.postMessage({ id } satisfies SassResponse);
  }
});
