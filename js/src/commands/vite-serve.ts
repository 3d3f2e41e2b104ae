import { NeedsOwnWebpack } from '../hosts/classic/kind.js';
import type { ServeOptions } from '../serve-common/child-messages.js';
import { Supervisor } from '../serve-common/supervisor.js';

/** Ends only when the server cannot go on. */
export async function serveWithVite(root: string, options: ServeOptions): Promise<void> {
  const ending = await new Supervisor(root, new URL('./vite-serve-child.js', import.meta.url), options).run();
  if (ending.type === 'webpack') throw new NeedsOwnWebpack(ending.reason);
  process.exitCode = ending.type === 'exit' ? ending.code : 1;
}
