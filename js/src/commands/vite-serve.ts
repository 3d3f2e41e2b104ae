import { watch } from 'node:fs';
import { posix } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type * as Vite from 'vite';
import { describeFailure, notice, ProjectError } from '../messages.js';
import type { Shared } from '../plugin/configure.js';
import { isConfigFile } from '../serve/serve-plugin.js';
import { importVite } from '../vite-package.js';
import type { ServeOptions } from './serve.js';
import { loadViteConfig } from './vite-config.js';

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

/** Gives the name of the first config file that changes from now on. */
function configChange(signal: AbortSignal): Promise<string> {
  return new Promise((resolve) => {
    for (const folder of ['.', 'config', 'server']) {
      try {
        watch(folder, { signal }, (_event, name) => isConfigFile(posix.join(folder, name ?? '')) && resolve(posix.join(folder, name ?? ''))).on('error', () => {});
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code !== 'ENOENT') notice(`The folder ${folder} cannot be watched (${code}), so a change of config in it may need a restart by hand.`);
      }
    }
  });
}

/** Vite's watcher misses what changes while the server starts, so `changed` has the last word. Says whether it was needed. */
async function untilRestart(server: Vite.ViteDevServer, changed: Promise<string>): Promise<boolean> {
  const asked = new Promise<undefined>((restart) => (server.restart = async () => restart(undefined)));
  const missed = await Promise.race([asked, changed.then((file) => setTimeout(500, file))]);
  if (missed) server.config.logger.info(`Restarting, because ${missed} changed`, { timestamp: true });
  return missed !== undefined;
}

/** A restart reads every config file anew. While one of them is broken, this waits for the next save. */
export async function serveWithVite(options: ServeOptions): Promise<never> {
  const vite = await importVite(process.cwd());
  let again: ServeOptions | undefined;
  for (let wasMissed = false; ; ) {
    const watching = new AbortController();

    // A config that writes a config file must not restart the server for ever.
    const early: Promise<string> | undefined = wasMissed ? undefined : configChange(watching.signal);
    const server = await start(vite, again ?? options).catch((error: unknown) => {
      if (!again) throw error;
      console.error(`${describeFailure(error)}\nThe server starts again when that is mended.`);
    });
    const changed: Promise<string> = (server ? early : undefined) ?? configChange(watching.signal);
    if (server) {
      server.printUrls();
      again = { ...options, port: (server.httpServer!.address() as { port: number }).port, open: false };
      wasMissed = await untilRestart(server, changed);
      await server.close();
    } else {
      // A save may be several writes.
      await changed.then(() => setTimeout(50));
    }
    watching.abort();
  }
}
