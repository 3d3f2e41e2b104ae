// The project's own server code: its mocks in server/, and its addons' `serverMiddleware` hooks.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Connect, ViteDevServer } from 'vite';
import { blameAddon } from '../ember-cli/addon-errors.js';
import { errorIn } from '../messages.js';
import type { ProjectConfig } from '../plugin/project.js';
import { findFile, importConfig, requirePackage, resolveFrom } from '../project-modules.js';

type Express = Connect.NextHandleFunction & { disable(setting: string): void };

/** Express cannot take a request of HTTP/2. */
function offerOnlyHttp1(httpServer: object | null): void {
  const protocol = 'http/1.1';
  const ALPNProtocols = Buffer.from([protocol.length, ...Buffer.from(protocol)]);
  if (httpServer) Object.assign(httpServer, { ALPNProtocols });
}

export async function projectMiddleware(server: ViteDevServer, { root, mode, packages, setup }: ProjectConfig, proxy?: string): Promise<Connect.NextHandleFunction | undefined> {
  const mocks = existsSync(join(root, 'server')) ? findFile(root, 'server/index', ['.js', '.cjs', '.mjs']) : undefined;

  // Ember CLI's own hooks serve its build, which is not the one here.
  const addons = [...setup.addons.values()].filter((addon) => addon.serverMiddleware && setup.app.project.addons.includes(addon));
  if (!mocks && addons.length === 0) return undefined;
  const emberCli = resolveFrom(root, 'ember-cli/package.json');
  const app = requirePackage<() => Express>(resolveFrom(root, 'express') || !emberCli ? root : dirname(emberCli), 'express', mocks ? 'The server/ folder' : `The addon ${addons[0]!.name}`)();
  app.disable('x-powered-by');
  if (server.config.server.https) offerOnlyHttp1(server.httpServer);
  const { project } = setup.app;
  const options = { environment: mode, proxy, project, port: server.config.server.port, rootURL: setup.page.config.rootURL, httpServer: server.httpServer, ui: (project as { ui?: object }).ui };
  try {
    const addRoutes = mocks && ((await importConfig(mocks)) as (...args: unknown[]) => unknown);
    if (addRoutes && addRoutes.length === 3) (app as unknown as Connect.Server).use(addRoutes as Connect.NextHandleFunction);
    else if (addRoutes) await addRoutes(app, options);
    for (const addon of addons) await (addon.serverMiddleware as (given: object) => unknown).call(addon, { app, options });
  } catch (error) {
    throw blameAddon(error, root, packages) ?? errorIn('server/index.js', error);
  }
  return app;
}
