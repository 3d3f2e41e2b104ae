import type { ServeOptions } from '../../../serve-common/child-messages.js';
import { Supervisor } from '../../../serve-common/supervisor.js';
import { UsesEmbroider } from '../kind.js';

/** Ends only when the server cannot go on. */
export async function serveClassic(root: string, options: ServeOptions): Promise<void> {
  const ending = await new Supervisor(root, new URL('./child.js', import.meta.url), options).run();
  if (ending.type === 'embroider') throw new UsesEmbroider();
  process.exitCode = ending.type === 'exit' ? ending.code : 1;
}
