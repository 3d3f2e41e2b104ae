import { isClassic } from '../hosts/classic/kind.js';
import type { ServeOptions } from '../serve-common/child-messages.js';
import { Supervisor } from '../serve-common/supervisor.js';

export type { ServeOptions };

/** Ends only when the server cannot go on. */
export async function serve(options: ServeOptions): Promise<void> {
  const root = process.cwd();
  const findScript = () => (isClassic(root) ? '../hosts/classic/serve/child.js' : './vite-serve.js');
  process.exitCode = await new Supervisor(root, () => new URL(findScript(), import.meta.url), options).run();
}
