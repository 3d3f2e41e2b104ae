// Opens one route of one build, and records what became of it.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page, Request } from 'playwright-core';
import { firstLine, type Viewer, within } from './browser.js';
import { withoutIds } from './ids.js';
import * as inPage from './in-page.js';
import type { Output } from './output.js';
import type { Site } from './pages.js';
import type { TreeNode } from './tree.js';

export interface Visit {
  /** Why there is no rendering. */
  failure?: string;
  rendering?: inPage.Rendering;
  picture?: Buffer;
  hasSettled: boolean;
  address: string;
  errors: string[];
  failedRequests: string[];
  modules: string[];
}

export interface VisitSettings {
  viewer: Viewer;
  /** In milliseconds, as are the times below. */
  timeout: number;
  clockStart: number;
}

const tick = 100;
const quietTime = 500;
const longestTimer = 3000;
const longestSettling = 15_000;

/** Waits until nothing loads or changes. Time is counted in ticks, so a busy machine gets more of it. */
async function settle(page: Page, loading: Set<Request>, deadline: number): Promise<boolean> {
  let quiet = 0;
  let seen = -1;
  for (let waited = 0; waited < longestSettling && performance.now() < deadline; waited += tick) {
    await sleep(tick);

    // This fails while the page goes to another address.
    const activity = await page.evaluate(inPage.readActivity).catch(() => undefined);
    quiet = activity?.changes === seen && loading.size === 0 ? quiet + tick : 0;
    seen = activity?.changes ?? -1;

    // A page that polls always has a timer.
    if (quiet >= quietTime + (activity?.timers ? longestTimer : 0)) return true;
  }
  return false;
}

/** Such as the `t` of "t.save is not a function", which another minifier calls `e`. */
export function withoutMinifiedNames(message: string): string {
  return message.replaceAll(/(?<![\w$./:-])[A-Za-z_$][\w$]?(?=\.[A-Za-z_$]| is not |' before init)/g, '_');
}

function neutralNode(node: TreeNode, neutral: (text: string) => string): TreeNode {
  if (typeof node === 'string') return neutral(node);
  const attributes = Object.entries(node.attributes).map(([name, value]) => {
    // An old Ember gives this attribute the number in its name.
    return [withoutIds(name), name.startsWith('data-ember-action') ? '' : neutral(value)];
  });
  const children = node.children.map((child) => neutralNode(child, neutral));
  return { ...node, attributes: Object.fromEntries(attributes), children };
}

function record(page: Page, visit: Visit, neutral: (text: string) => string): Set<Request> {
  const addError = (text: string) => {
    // The console puts the name of an error's class first, and that is the minifier's.
    const line = text.split('\n')[0]!.replace(/^[\w$]{1,3}: /, 'Error: ');
    visit.errors.push(withoutMinifiedNames(neutral(line)));
  };
  page.on('pageerror', ({ name, message }) => {
    // The name of an app's own class of errors is the minifier's. A thrown object has that name for a message.
    addError(`${name.length > 3 ? name : 'Error'}: ${/^[\w$]{1,2}$/.test(message) ? '_' : message}`);
  });
  page.on('console', (message) => {
    // Ember logs an error in a route's hooks. Chromium logs failed requests, which have their own list.
    if (message.type() === 'error' && !message.text().startsWith('Failed to load resource')) addError(message.text());
  });

  // A query often has a time or a random number in it.
  const addFailure = (request: Request, reason: string) => {
    visit.failedRequests.push(`${request.method()} ${neutral(request.url().replace(/\?.*/s, ''))}: ${reason}`);
  };
  const loading = new Set<Request>();
  page.on('request', (request) => {
    if (!['eventsource', 'media'].includes(request.resourceType())) loading.add(request);
  });
  page.on('requestfinished', (request) => loading.delete(request));
  page.on('requestfailed', (request) => {
    loading.delete(request);
    const reason = request.failure()?.errorText ?? 'failed';
    if (reason !== 'net::ERR_ABORTED') addFailure(request, reason);
  });
  page.on('response', (response) => {
    if (response.status() < 400) return;

    // Chromium never finishes a request whose answer the page does not read.
    loading.delete(response.request());
    addFailure(response.request(), String(response.status()));
  });
  return loading;
}

export function visitRoute(path: string, output: Output, site: Site, settings: VisitSettings): Promise<Visit> {
  const { viewer, timeout, clockStart } = settings;
  const neutral = (text: string) => withoutIds(output.neutralText(text.replaceAll(viewer.origin, '')));

  // A service worker would answer requests that the comparison should see.
  return viewer.withPage(output, site, 'block', async (page) => {
    const visit: Visit = { hasSettled: false, address: '', errors: [], failedRequests: [], modules: [] };
    const loading = record(page, visit, neutral);
    try {
      await page.addInitScript(inPage.seedRandomness);
      await page.addInitScript(inPage.startClockAt, clockStart);
      await page.addInitScript(inPage.watchActivity, longestTimer);
      await within(timeout, page.goto(viewer.origin + path, { timeout: 0 }));
      visit.hasSettled = await within(timeout, settle(page, loading, performance.now() + timeout / 2));
      visit.address = neutral(page.url());
      visit.modules = await within(timeout, page.evaluate(inPage.readModules));

      const { tree, text, styles } = JSON.parse(
        await within(timeout, page.evaluate(inPage.readRendering)),
      ) as inPage.Rendering;
      visit.rendering = {
        tree: neutralNode(tree, neutral) as typeof tree,
        text: neutral(text),
        styles: styles.map((style) => style.replaceAll(/url\(.*/g, neutral)),
      };
    } catch (error) {
      visit.failure = neutral(firstLine(error));
      return visit;
    }

    // The verdict does not depend on the picture.
    const picture = page.screenshot({ fullPage: true, animations: 'disabled', timeout });
    visit.picture = await within(timeout, picture).catch(() => undefined);

    // Closing the page ends its requests, and that is no fault of the build.
    page.removeAllListeners();
    return visit;
  });
}
