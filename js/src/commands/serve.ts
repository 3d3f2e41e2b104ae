import { watch } from 'node:fs';
import type * as Vite from 'vite';
import { describeFailure, ProjectError } from '../messages.js';
import type { Shared } from '../plugin/configure.js';
import { isConfigFile } from '../serve/serve-plugin.js';
import { importVite } from '../vite-package.js';
import { loadViteConfig } from './vite-config.js';

export interface ServeOptions {
  host?: string | null;
  port?: number | null;
  proxy?: string | null;
  open?: boolean;
}

async function start(vite: typeof Vite, { host, port, proxy, open }: ServeOptions): Promise<Vite.ViteDevServer> {
  const config = await loadViteConfig(vite, process.cwd(), { command: 'serve', mode: 'development' });
  ((config.plugins as Vite.Plugin[]).find(({ name }) => name === 'bellows:configure')!.api as Shared).proxy = proxy ?? undefined;
  const server = await vite.createServer(vite.mergeConfig(config, { clearScreen: false, server: { host: host ?? undefined, port: port ?? undefined, open: open || undefined, strictPort: true } }));
  try {
    return await server.listen();
  } catch (error) {
    await server.close();
    throw String(error).includes('already in use') ? new ProjectError(`Port ${server.config.server.port} is already in use`, 'stop what listens there, or choose another with --port') : error;
  }
}

function configChange(): Promise<void> {
  return new Promise((resolve) => {
    const watchers = ['.', 'config', 'server'].flatMap((folder) => {
      try {
        return watch(folder, (_event, name) => {
          if (folder === '.' && !isConfigFile(name ?? '')) return;
          for (const watcher of watchers) watcher.close();
          setTimeout(resolve, 50);
        });
      } catch {
        return [];
      }
    });
  });
}

/** A restart reads every config file anew. While one of them is broken, this waits for the next save. */
export async function serve(options: ServeOptions): Promise<never> {
  const vite = await importVite(process.cwd());
  let server = await start(vite, options);
  for (;;) {
    server.printUrls();
    const { port } = server.httpServer!.address() as { port: number };
    await new Promise<void>((restart) => (server.restart = async () => restart()));
    await server.close();
    for (let isUp = false; !isUp; ) {
      try {
        server = await start(vite, { ...options, port, open: false });
        isUp = true;
      } catch (error) {
        console.error(`${describeFailure(error)}\nThe server starts again when that is mended.`);
        await configChange();
      }
    }
  }
}
