// A Chromium that reaches only loopback and the hosts that the user allows.
import { existsSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import { findChrome } from '../chrome.js';
import { messageOf, ProjectError } from '../messages.js';
import { decodePath, type Output } from './output.js';
import type { Site } from './pages.js';
import { contentType, type Server } from './server.js';

const loopback = ['localhost', '127.0.0.1', '::1'];

const desktopPaths = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  `${process.env['PROGRAMFILES']}\\Google\\Chrome\\Application\\chrome.exe`,
];

export function chromePath(): string {
  const path = findChrome() ?? desktopPaths.find((file) => existsSync(file));
  if (path && existsSync(path)) return path;
  throw new ProjectError(
    path ? `The browser that CHROME_BIN names, ${path}, is not there` : 'This needs Chrome, which is not installed',
    'install Chrome or Chromium, or set CHROME_BIN',
  );
}

/** Rejects if the work takes longer. A page in an endless loop answers nothing, and Playwright would wait for it. */
export async function within<Value>(milliseconds: number, work: Promise<Value>): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer in ${milliseconds / 1000} s`)), milliseconds);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

export const firstLine = (error: unknown): string => messageOf(error).split('\n')[0]!;

async function launch(allowedHosts: string[]): Promise<Browser> {
  // Every connection asks the resolver, even one to a bare address, so this holds for sockets and workers too.
  const exceptions = [...loopback, ...allowedHosts].map((host) => `EXCLUDE ${host}`);
  const args = [
    `--host-resolver-rules=${['MAP * ~NOTFOUND', ...exceptions].join(', ')}`,

    // A proxy would resolve names itself, and WebRTC sends packets without asking.
    '--no-proxy-server',
    '--webrtc-ip-handling-policy=disable_non_proxied_udp',
    '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
    '--disable-quic',
    '--disable-gpu',
  ];
  const executablePath = chromePath();

  // Loading it takes most of a second, which an error in the options need not wait for.
  const { chromium } = await import('playwright-core');
  try {
    return await chromium.launch({ executablePath, args, handleSIGINT: false, handleSIGTERM: false });
  } catch (error) {
    throw new ProjectError(`The browser ${executablePath} did not start: ${firstLine(error)}`);
  }
}

/** A build that expects its files on a CDN gets them from its own folder. */
async function standInForCdn(page: Page, output: Output, site: Site): Promise<void> {
  for (const base of site.bases.filter((url) => /^(https?:)?\/\//.test(url))) {
    const prefix = base.startsWith('//') ? `http:${base}` : base;
    await page.route((url) => url.href.startsWith(prefix), (route) => {
      const file = decodePath(route.request().url().slice(prefix.length).replace(/[?#].*/s, ''));
      if (!output.paths.has(file)) return route.fallback();
      const headers = { 'access-control-allow-origin': '*', 'content-type': contentType(file) };
      return route.fulfill({ headers, body: output.read(file) });
    });
  }
}

export class Viewer {
  readonly #server: Server;
  readonly #allowedHosts: string[];
  #browser: Browser | undefined;

  constructor(server: Server, allowedHosts: string[]) {
    this.#server = server;
    this.#allowedHosts = allowedHosts;
  }

  get origin(): string {
    return this.#server.origin;
  }

  /** Gives the work an empty page with no cookies, storage or cache, while the server shows this build. */
  async withPage<Result>(
    output: Output,
    site: Site,
    serviceWorkers: 'allow' | 'block',
    work: (page: Page) => Promise<Result>,
  ): Promise<Result> {
    if (!this.#browser?.isConnected()) this.#browser = await launch(this.#allowedHosts);
    this.#server.show(output, site);
    const viewport = { width: 1440, height: 900 };
    const context = await this.#browser.newContext({ viewport, serviceWorkers });
    try {
      const page = await context.newPage();
      await standInForCdn(page, output, site);
      return await work(page);
    } finally {
      await within(10_000, context.close()).catch(() => this.#closeBrowser());
    }
  }

  async close(): Promise<void> {
    await this.#closeBrowser();
    this.#server.close();
  }

  async #closeBrowser(): Promise<void> {
    const browser = this.#browser;
    this.#browser = undefined;

    // Playwright kills a browser that is still there when this process ends.
    if (browser) await within(10_000, browser.close()).catch(() => {});
  }
}
