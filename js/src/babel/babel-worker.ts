// The other end of `BabelThread`.
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { requireFrom } from '../project-modules.js';
import { noteFileReads } from './file-reads.js';
import { type BabelJob, runBabel } from './run-babel.js';

/** Babel loads much of itself on first use. No plugin runs, since one may count the files that it sees. */
async function warmUp({ root, plugins }: { root: string; plugins: string[] }): Promise<void> {
  await runBabel({ root, code: 'import a from "a"; export default class extends a { b(c: string) {} }', filename: join(root, 'first.ts'), plugins: [], presets: [], sourceMaps: false, neededFor: '' });
  for (const plugin of plugins) requireFrom(root)(plugin);
}

if ((workerData as { notesReads: boolean }).notesReads) noteFileReads();
let queue = warmUp(workerData as never).catch(() => {});

// A failure is answered with nothing: the main thread repeats the job, and so has the error itself.
parentPort!.on('message', (job: BabelJob) => {
  // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a port has no origin
  queue = queue.then(async () => parentPort!.postMessage(await runBabel(job).catch(() => undefined)));
});
