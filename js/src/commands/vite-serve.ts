// The process that runs Vite's server with one reading of the project's config.
import type { AddressInfo } from 'node:net';
import type * as Vite from 'vite';
import { noteFileReads } from '../babel/file-reads.js';
import { findOtherKind } from '../hosts/classic/kind.js';
import { describeFailure, ProjectError } from '../messages.js';
import type { Shared } from '../plugin/configure.js';
import type { ChildOptions } from '../serve-common/child-messages.js';
import { startSupervised, tell, tellLoadedFiles } from '../serve-common/supervised.js';
import { serveFailure } from '../serve/failure-server.js';
import type { ServeApi } from '../serve/serve-plugin.js';
import { importVite } from '../vite-package.js';
import { loadViteConfig } from './vite-config.js';

async function listen(server: Vite.ViteDevServer): Promise<void> {
  try {
    await server.listen();
  } catch (error) {
    if (!String(error).includes('already in use')) throw error;
    const help = 'stop what listens there, or choose another with --port';
    throw new ProjectError(`Port ${server.config.server.port} is already in use`, help);
  }
}

async function serve({ host, port, proxy, open, isRestart }: ChildOptions): Promise<void> {
  const root = process.cwd();
  const vite = await importVite(root);
  const config = await loadViteConfig(vite, root, { command: 'serve', mode: 'development' });
  const apiOf = (plugin: string): unknown => (config.plugins as Vite.Plugin[]).find(({ name }) => name === plugin)!.api;
  const shared = apiOf('bellows:configure') as Shared;
  shared.proxy = proxy ?? undefined;
  const flags = { host: host ?? undefined, port: port ?? undefined, open: isRestart ? false : open || undefined };
  const own: Vite.InlineConfig = { clearScreen: false, server: { ...flags, strictPort: true } };
  const server = await vite.createServer(vite.mergeConfig(config, own));

  // The command stops this process, so the promise need not settle.
  server.restart = () => new Promise(() => tell({ type: 'restart' }));
  await listen(server);
  tell({ type: 'listening', port: (server.httpServer!.address() as AddressInfo).port });

  // The first bundle may show that only the app's own webpack can serve it.
  if (shared.project.config.setup.webpack) await (apiOf('bellows:serve') as ServeApi).firstBundle;
  tell({ type: 'started', isConfigBroken: false });
  server.printUrls();
}

/** A first start ends the command. After a later one, the pages show the error until the config is mended. */
async function fail(error: unknown, { host, port, isRestart }: ChildOptions): Promise<void> {
  const otherKind = findOtherKind(error);
  if (otherKind) return tell({ type: 'other-kind', variables: otherKind.variables });
  const failure = describeFailure(error);
  console.error(failure);
  tellLoadedFiles();
  const isShown = isRestart && (await serveFailure(failure, host ?? 'localhost', port!).then(() => true, () => false));
  tell(isShown ? { type: 'started', isConfigBroken: true } : { type: 'refused' });
}

const options = startSupervised();
noteFileReads();
await serve(options).catch((error: unknown) => fail(error, options));
