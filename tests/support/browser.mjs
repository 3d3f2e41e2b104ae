import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { chromium } from 'playwright-core';

const types = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml', '.json': 'application/json' };

export const browserPath =
  process.env.CHROME_BIN ??
  ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))).find((file) => existsSync(file));

export function launchBrowser() {
  return chromium.launch({ executablePath: browserPath, args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'] });
}

/** Serves a build on loopback, with index.html for routes. */
export async function serveFolder(folder, base = '/') {
  const server = createServer((request, response) => {
    const path = join(folder, join('/', decodeURIComponent(new URL(request.url, 'http://localhost').pathname).slice(base.length)));
    const file = statSync(path, { throwIfNoEntry: false })?.isFile() ? path : extname(path) ? undefined : join(folder, 'index.html');
    response.writeHead(file ? 200 : 404, { 'content-type': types[extname(file ?? '')] ?? 'application/octet-stream' }).end(file && readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
  return `http://127.0.0.1:${server.address().port}${base}`;
}

/** Opens a page that notes its uncaught errors in `errors`, its console in `logs` and its requests in `requests`. */
export async function openPage(browser, url) {
  const page = Object.assign(await browser.newPage(), { errors: [], logs: [], requests: [] });
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => page.errors.push(error.message));
  page.on('console', (message) => page.logs.push(message.text()));
  page.on('request', (request) => page.requests.push(request.url()));
  await page.goto(url);
  return page;
}

export async function openBuild(browser, folder, path = '') {
  return openPage(browser, (await serveFolder(folder)) + path);
}

/** Waits for an element, and fails at once, with the cause, when the page throws. */
export async function waitFor(page, selector) {
  const failure = () => new Error(`While waiting for ${selector}: ${page.errors[0]}`);
  if (page.errors.length > 0) throw failure();
  let stop;
  const thrown = new Promise((_resolve, reject) => page.once('pageerror', (stop = () => reject(failure()))));
  await Promise.race([page.waitForSelector(selector, { state: 'attached' }), thrown]).finally(() => page.off('pageerror', stop));
}

/** What the app rendered, without the page's own scripts, and with generated ids numbered in order. */
export async function renderedHtml(page) {
  const html = await page.evaluate(() => {
    const body = document.body.cloneNode(true);
    for (const script of body.querySelectorAll('script')) script.remove();
    return body.innerHTML.trim();
  });
  const ids = [];
  return html.replace(/ember\d+|[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f-]{22}/g, (id) => `id${ids.includes(id) ? ids.indexOf(id) : ids.push(id) - 1}`);
}

/** Runs a build's QUnit tests, and gives how many assertions passed and the text of each failure. */
export async function runQUnit(browser, url) {
  const page = await openPage(browser, url);
  await waitFor(page, '#qunit-banner.qunit-pass, #qunit-banner.qunit-fail');
  return {
    tests: await page.locator('#qunit-tests > li').count(),
    failures: await page.locator('#qunit-tests > li.fail').allTextContents(),
  };
}
