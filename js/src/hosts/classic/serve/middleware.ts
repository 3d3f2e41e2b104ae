// Runs the project's mocks and its addons' `serverMiddleware`, as Ember CLI does. The addons that Ember CLI brings
// are among those: they serve the build, the tests' page and the history fallback, and they proxy.
import type { IncomingMessage, RequestListener, Server } from 'node:http';
import { joinEnds, type Proxy } from '../../../serve-common/proxy-ends.js';
import type { EmberCli } from '../ember-cli.js';
import { portOf } from './http-server.js';
import type { Rebuilder } from './rebuilder.js';
import type { Settings } from './settings.js';

type Middleware = (request: IncomingMessage, response: unknown, next: () => void) => void;
type Express = RequestListener & { use(middleware: Middleware): void };

interface ExpressServerTask {
  app: Express;
  processAppMiddlewares(options: object): unknown;
  processAddonMiddlewares(options: object): unknown;
}

/** A file's date is only good to the second, and two builds may end within one. */
const ignoreFileDates: Middleware = ({ headers }, _response, next) => {
  delete headers['if-modified-since'];
  next();
};

/** Ember CLI keeps its proxy to itself, so that is caught as it is made. */
async function withJoinedProxyEnds(load: NodeJS.Require, target: string, addMiddleware: () => unknown): Promise<void> {
  const library = load('http-proxy') as { createProxyServer(options?: { target?: unknown }): Proxy };
  const create = library.createProxyServer;
  let proxy: Proxy | undefined;
  library.createProxyServer = (options) => (options?.target === target ? (proxy = create(options)) : create(options));
  try {
    await addMiddleware();
  } finally {
    library.createProxyServer = create;
  }
  if (proxy) joinEnds(proxy, target);
}

export async function createMiddleware(
  { project, load }: EmberCli,
  settings: Settings,
  httpServer: Server,
  watcher: Rebuilder,
): Promise<RequestListener> {
  const { ui } = project;
  const Task = load('./lib/tasks/server/express-server') as new (options: object) => ExpressServerTask;
  const task = new Task({ ui, project, watcher, serverRoot: './server' });
  task.app = (load('express') as () => Express)();
  task.app.use(ignoreFileDates);

  const { rootURL, baseURL } = project.config(settings.environment);
  const port = portOf(httpServer);

  // Our own script does the reloading.
  const liveReload = { liveReload: false, liveReloadHost: settings.host, liveReloadPort: port };
  const options = { ...settings, ...liveReload, port, project, ui, watcher, httpServer, rootURL, baseURL };
  await task.processAppMiddlewares(options);
  const addMiddleware = () => task.processAddonMiddlewares(options);
  await (settings.proxy ? withJoinedProxyEnds(load, settings.proxy, addMiddleware) : addMiddleware());

  // Under Ember CLI the server only listens now, and addons wait for that.
  httpServer.emit('listening');
  return task.app;
}
