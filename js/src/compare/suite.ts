// Runs the QUnit tests of one build.
import type { Page } from 'playwright-core';
import { firstLine, type Viewer, within } from './browser.js';
import * as inPage from './in-page.js';
import type { Output } from './output.js';
import { readSite } from './pages.js';
import { testemFolder } from './server.js';

export type TestResult = Extract<inPage.TestEvent, { type: 'result' }>;

export interface Suite {
  results: Map<string, TestResult>;
  /** Errors that no test was blamed for. */
  errors: string[];
  modules: string[];
  /** Why it did not run to its end. */
  failure: string | null;
  seconds: number;
}

export interface SuiteSettings {
  viewer: Viewer;
  pages: string[];
  /** In milliseconds. */
  timeout: number;
}

// After an error while loading, QUnit starts soon or never.
const patienceAfterError = 15_000;

function addResult(suite: Suite, result: TestResult): void {
  // QUnit makes up a failed test to say that there are none.
  if (result.name.endsWith('global failure') && /No tests (matched|were run)/.test(result.message)) return;

  let name = result.name;
  for (let count = 2; suite.results.has(name); count++) name = `${result.name} (${count})`;
  suite.results.set(name, result);
}

/** Gives null when QUnit is done, and otherwise what stopped it. */
async function runPage(page: Page, url: string, suite: Suite, timeout: number): Promise<string | null> {
  let end!: (failure: string | null) => void;
  const ended = new Promise<string | null>((resolve) => (end = resolve));
  let hasBegun = false;
  let firstError: string | undefined;
  let place = 'before the first test';
  const stop = (reason: string) => end(`${reason} ${place}${firstError && !hasBegun ? `; ${firstError}` : ''}`);

  let watchdog: NodeJS.Timeout | undefined;
  const expectNewsIn = (milliseconds: number) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(() => stop(`nothing happened for ${milliseconds / 1000} s`), milliseconds);
  };

  function hear(event: inPage.TestEvent): void {
    if (event.type === 'error') {
      if (!/No tests (matched|were run)/.test(event.message)) suite.errors.push(firstLine(event.message));
      return;
    }

    expectNewsIn(timeout);
    if (event.type === 'begin') {
      if (hasBegun) stop('the page was loaded again');
      hasBegun = true;
    } else if (event.type === 'start') {
      place = `in the test "${event.name}"`;
    } else if (event.type === 'result') {
      place = `after the test "${event.name}"`;
      addResult(suite, event);
    } else {
      end(null);
    }
  }

  page.on('pageerror', (error) => (firstError ??= `the page threw: ${firstLine(error)}`));
  page.on('crash', () => stop('the page crashed'));
  page.on('close', () => stop('the browser ended'));
  await page.exposeFunction('bellowsReport', hear);
  await page.addInitScript(inPage.seedRandomness);
  await page.addInitScript(inPage.reportTests);

  expectNewsIn(timeout);
  page.on('load', () => {
    if (firstError && !hasBegun) expectNewsIn(Math.min(timeout, patienceAfterError));
  });
  page.goto(url, { waitUntil: 'commit', timeout: 0 }).catch((error: unknown) => stop(firstLine(error)));
  const failure = await ended;
  clearTimeout(watchdog);
  if (!failure) suite.modules.push(...(await within(timeout, page.evaluate(inPage.readModules))));
  return failure;
}

export async function runSuite(output: Output, { viewer, pages, timeout }: SuiteSettings): Promise<Suite> {
  const start = performance.now();
  const suite: Suite = { results: new Map(), errors: [], modules: [], failure: null, seconds: 0 };
  for (const address of pages) {
    const file = address.split('?')[0]!;
    if (!output.paths.has(file)) {
      suite.failure = `the build has no ${file}`;
      break;
    }

    const site = readSite(output, file);
    const url = viewer.origin + testemFolder + address;

    // Tests may mock their API with a service worker, as MSW does.
    suite.failure = await viewer.withPage(output, site, 'allow', (page) => {
      return runPage(page, url, suite, timeout).catch(firstLine);
    });
    if (suite.failure) break;
  }
  if (suite.results.size === 0) suite.failure ??= 'no test ran';
  suite.seconds = Math.round(performance.now() - start) / 1000;
  return suite;
}
