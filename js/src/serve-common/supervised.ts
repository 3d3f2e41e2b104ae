// The side of a server's process that talks to the command which started it.
import { setUpCaches } from '../caches.js';
import type { ChildMessage, ChildOptions } from './child-messages.js';
import { loadedFiles, noteImports } from './loaded-files.js';

let hasStarted = false;

/** False under the `vite` command. */
export const isSupervised = (): boolean => hasStarted;

export function tell(message: ChildMessage): void {
  if (process.connected) process.send!(message);
}

/** Node reads a module once, so a change to any of these needs a new process. */
export function tellLoadedFiles(others: string[] = []): void {
  tell({ type: 'loaded', files: [...loadedFiles(), ...others] });
}

/** Call it before any of the project's code is loaded. */
export function startSupervised(): ChildOptions {
  hasStarted = true;
  setUpCaches();
  noteImports();

  // The command may be killed without a chance to stop this process.
  process.once('disconnect', () => process.exit(1));
  return JSON.parse(process.argv[2]!) as ChildOptions;
}
