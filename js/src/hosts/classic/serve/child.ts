// The process that serves a classic app with one reading of its config.
import { describeFailure, messageOf, ProjectError } from '../../../messages.js';
import { slashed } from '../../../paths.js';
import type { ChildOptions } from '../../../serve-common/child-messages.js';
import { startSupervised, tell, tellLoadedFiles } from '../../../serve-common/supervised.js';
import { readText } from '../../../text-files.js';
import { findEmberCli, startEmberCli } from '../ember-cli.js';
import { explainFailure } from '../failures.js';
import { findOtherKind } from '../kind.js';
import { startApp, type Surroundings } from './app.js';
import { listen, originOf, portOf } from './http-server.js';
import { openBrowser } from './open-browser.js';
import { pageScript } from './page-script.js';
import { Pages } from './pages.js';
import { handleRequest, type ServedApp } from './requests.js';
import { readSettingsFile, settingsOf } from './settings.js';

const root = slashed(process.cwd());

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
    const cli = startEmberCli(root, ['serve'], settings.environment, { isWatching: true, wantsSourceMaps: true });
    return { app: await startApp(cli, surroundings), rootUrl: cli.project.config(settings.environment).rootURL };
  } catch (error) {
    if (findOtherKind(error)) throw error;
    pages.showFailure(describeFailure(explainConfigFailure(error)));
    console.error(pages.failure);
    tellLoadedFiles();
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

async function serve(options: ChildOptions): Promise<void> {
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
  const url = originOf(server, settings) + path;
  tell({ type: 'started', isConfigBroken: !app });
  console.log(`Serving on ${url}`);
  if (options.open && !options.isRestart) await openBrowser(url);
}

try {
  await serve(startSupervised());
} catch (error) {
  const otherKind = findOtherKind(error);
  if (!otherKind) console.error(describeFailure(error));
  tell(otherKind ? { type: 'other-kind', variables: otherKind.variables } : { type: 'refused' });
}
