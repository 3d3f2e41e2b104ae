import { isClassic } from '../hosts/classic/kind.js';
import type { ServeOptions } from '../serve-common/child-messages.js';

export type { ServeOptions };

export async function serve(options: ServeOptions): Promise<void> {
  const root = process.cwd();
  if (isClassic(root)) await (await import('../hosts/classic/serve/supervisor.js')).serveClassic(root, options);
  else await (await import('./vite-serve.js')).serveWithVite(root, options);
}
