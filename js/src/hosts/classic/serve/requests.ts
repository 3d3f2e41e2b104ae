// What the server does with a request before the project's middleware gets it.
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { ownPath, type PageSettings } from '../../../runtime/classic/messages.js';
import { noBuild } from '../../../serve-common/open-pages.js';
import { appPage, assetsOnlyForTests } from './changes.js';
import { editHtml } from './edit-html.js';
import { assetsOf } from './output.js';
import { pageScript, pageScriptUrl, withPageScript } from './page-script.js';
import type { Pages } from './pages.js';

export interface ServedApp {
  middleware: RequestListener;
  /** Undefined when `.ember-cli` turns live reload off. */
  names: Pick<PageSettings, 'appName' | 'podPrefix' | 'packages'> | undefined;
  /** Waits for a build that is under way, and never fails. */
  settled(): Promise<unknown>;
  writeSourceMaps(): void;
}

function answer(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' }).end(body);
}

async function answerOwn({ url }: IncomingMessage, response: ServerResponse, pages: Pages): Promise<void> {
  const script = url === pageScriptUrl ? await pageScript() : pages.patches.get(url!);
  answer(response, script ? 200 : 404, 'text/javascript', script ?? '');
}

/** The page is empty. Its script gets the failure, and shows it as text. */
function answerFailure(response: ServerResponse): void {
  const settings: PageSettings = { kind: 'error', build: noBuild, appName: '', podPrefix: '', packages: [] };
  answer(response, 500, 'text/html', withPageScript('<!doctype html><title>The build failed</title>', settings));
}

/** Mocks and proxies send HTML too, which must stay as it is. */
function kindOfPage(html: string, { output }: Pages): 'app' | 'tests' | undefined {
  const loads = (name: string) => name.endsWith('.js') && html.includes(name);
  if (assetsOnlyForTests(output!).some(loads)) return 'tests';
  return assetsOf(output!, appPage).some(loads) ? 'app' : undefined;
}

/** @param app Undefined while the config is broken. */
export async function handleRequest(
  request: IncomingMessage,
  response: ServerResponse,
  pages: Pages,
  app: ServedApp | undefined,
): Promise<void> {
  if (request.url!.startsWith(`${ownPath}/`)) return answerOwn(request, response, pages);
  const wantsPage = request.headers.accept?.includes('text/html') === true;
  const wantsMap = /\.map($|\?)/.test(request.url!);
  if (wantsPage || wantsMap) await app?.settled();
  if (wantsMap) app?.writeSourceMaps();
  if (wantsPage && pages.failure !== undefined) return answerFailure(response);
  if (!app) return answer(response, 500, 'text/plain', pages.failure ?? '');

  const { names } = app;
  if (wantsPage && names) {
    // A build may end while the page loads. With the earlier one's name, the page is then told to reload.
    const builds = { app: pages.app.build, tests: pages.tests.build };
    pages.noteLoad();
    editHtml(response, (html) => {
      const kind = kindOfPage(html, pages);
      if (!kind) return html;
      response.setHeader('cache-control', 'no-store');
      return withPageScript(html, { ...names, kind, build: builds[kind] });
    });
  }
  app.middleware(request, response);
}
