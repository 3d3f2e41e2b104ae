// Runs the project's mocks and its addons' `serverMiddleware`, as Ember CLI does. The addons that Ember CLI brings
// are among those: they serve the build, the tests' page and the history fallback, and they proxy.
import type { IncomingMessage, RequestListener, Server } from 'node:http';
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
  await task.processAddonMiddlewares(options);

  // Under Ember CLI the server only listens now, and addons wait for that.
  httpServer.emit('listening');
  return task.app;
}
