// The process that serves a classic app with one reading of its config.
import Module, { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { describeFailure, messageOf, ProjectError } from '../../../messages.js';
import { slashed } from '../../../paths.js';
import { readText } from '../../../text-files.js';
import { findEmberCli, startEmberCli } from '../ember-cli.js';
import { explainFailure } from '../failures.js';
import { UsesEmbroider } from '../kind.js';
import { startApp, type Surroundings } from './app.js';
import type { ChildMessage, ServeOptions } from './child-messages.js';
import { listen, originOf, portOf } from './http-server.js';
import { pageScript } from './page-script.js';
import { Pages } from './pages.js';
import { handleRequest, type ServedApp } from './requests.js';
import { readSettingsFile, settingsOf } from './settings.js';

const root = slashed(process.cwd());
const ownFolder = slashed(fileURLToPath(new URL('../../../..', import.meta.url)));

function tell(message: ChildMessage): void {
  if (process.connected) process.send!(message);
}

/** Node reads a module once, so a change to any of these needs a new process. */
function tellLoadedFiles(): void {
  const all = Object.keys(createRequire(import.meta.url).cache).map(slashed);
  const files = all.filter((file) => !file.includes('/node_modules/') && !file.startsWith(ownFolder));
  tell({ type: 'loaded', files: files.filter((file) => !file.includes('/bellows-broccoli-')) });
}

/** While it is broken, no package can be found, and every other error would mislead. */
function findManifestError(): Error | undefined {
  try {
    JSON.parse(readText(`${root}/package.json`));
    return undefined;
  } catch (error) {
    return new ProjectError(`package.json: ${messageOf(error)}`);
  }
}

/** To name a package, `explainFailure` reads its package.json, which may be what is broken. */
function explainConfigFailure(error: unknown): unknown {
  try {
    return findManifestError() ?? explainFailure(error, { root });
  } catch {
    return error;
  }
}

/** Gives no app while the config is broken. */
async function loadApp(surroundings: Surroundings): Promise<{ app?: ServedApp; rootUrl?: string }> {
  const { settings, pages } = surroundings;
  try {
    // It throws again if it did before, now that pages can show why.
    readSettingsFile(root);
    const cli = startEmberCli(root, ['serve'], settings.environment, { isWatching: true });
    return { app: await startApp(cli, surroundings), rootUrl: cli.project.config(settings.environment).rootURL };
  } catch (error) {
    if (error instanceof UsesEmbroider) throw error;
    pages.showFailure(describeFailure(explainConfigFailure(error)));
    console.error(pages.failure);
    return {};
  }
}

function trySettingsFile(): object {
  try {
    return readSettingsFile(root);
  } catch {
    return {};
  }
}

async function serve(options: ServeOptions): Promise<void> {
  if (!findManifestError()) findEmberCli(root);
  const settings = settingsOf(trySettingsFile(), options);
  const pages = new Pages();
  const server = await listen(settings, pages.takeUpgrade);
  tell({ type: 'listening', port: portOf(server) });

  // Requests wait until the config is loaded.
  const loading = Promise.resolve().then(() => loadApp({ settings, server, pages, afterBuild: tellLoadedFiles }));
  server.on('request', (request, response) => {
    loading
      .then(({ app }) => handleRequest(request, response, pages, app))
      .catch((error: unknown) => response.destroy(error as Error));
  });
  const { app, rootUrl } = await loading;
  await Promise.all([app?.settled(), pageScript()]);
  const path = rootUrl?.startsWith('/') ? rootUrl : '/';
  tell({ type: 'started', url: originOf(server, settings) + path, isConfigBroken: !app });
}

Module.enableCompileCache?.();

// The command may be killed without a chance to stop this process.
process.once('disconnect', () => process.exit(1));
try {
  await serve(JSON.parse(process.argv[2]!) as ServeOptions);
} catch (error) {
  if (!(error instanceof UsesEmbroider)) console.error(describeFailure(error));
  tell({ type: error instanceof UsesEmbroider ? 'embroider' : 'refused' });
}
