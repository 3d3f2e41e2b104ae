// Runs the project's Sass on another thread, where it can work without yielding, and beside the rest of a build.
import { createRequire } from 'node:module';
import { workerData } from 'node:worker_threads';
import { answerRequests } from './worker-client.js';

export interface SassRequest {
  file: string;
  options: object;
}

export interface SassResult {
  css: string;
  sourceMap?: unknown;
}

interface Sass {
  compile(file: string, options: object): SassResult;
}

const sass = createRequire(import.meta.url)(workerData as string) as Sass;

answerRequests(({ file, options }: SassRequest): SassResult => {
  const { css, sourceMap } = sass.compile(file, options);
  return { css, sourceMap };
});
