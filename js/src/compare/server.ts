// Serves one build at a time. Both sides get the same origin, so nothing differs by a port.
import { createReadStream } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, posix } from 'node:path';
import { pipeline } from 'node:stream';
import { lookup } from 'mrmime';
import { decodePath, type Output } from './output.js';
import type { Site } from './pages.js';

export interface Server {
  origin: string;
  show(output: Output, site: Site): void;
  close(): void;
}

// Test helpers call these without asking whether Testem runs them. We hear of results from QUnit itself.
const testemScript = `window.Testem = {
  hookIntoTestFramework() {}, useCustomAdapter() {}, afterTests() {},
  on() {}, emit() {}, removeEventCallbacks() {}, getId: () => '1',
};`;

/** Testem serves the build under a browser's id, and a test that reads its page's URL may count on that. */
export const testemFolder = '/7357/';

export function contentType(path: string): string {
  const type = lookup(path) ?? 'application/octet-stream';
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}

function findFile(path: string, isNavigation: boolean, output: Output, site: Site): string | undefined {
  const bases = [testemFolder, site.rootUrl, ...site.bases, '/'].filter((base) => `${path}/`.startsWith(base));
  const inside = bases.map((base) => path.slice(base.length));

  // A prerendered app has a page for some routes, and an empty one for the others.
  const pages = [...inside.map((rest) => posix.join(rest, 'index.html')), '_empty.html', 'index.html'];
  return [...inside, ...(isNavigation ? pages : [])].find((file) => output.paths.has(file));
}

export async function startServer(): Promise<Server> {
  let shown: { output: Output; site: Site } | undefined;

  function answer(request: IncomingMessage, response: ServerResponse): void {
    const path = decodePath(request.url!.replace(/\?.*/s, ''));
    if (path.endsWith('/testem.js')) {
      response.writeHead(200, { 'content-type': 'text/javascript' }).end(testemScript);
      return;
    }

    const isRead = request.method === 'GET' || request.method === 'HEAD';
    const isNavigation = request.headers['sec-fetch-mode'] === 'navigate';
    const file = shown && isRead && findFile(path, isNavigation, shown.output, shown.site);
    if (!shown || !file) {
      response.writeHead(404).end();
      return;
    }
    response.writeHead(200, { 'content-type': contentType(file) });
    pipeline(createReadStream(join(shown.output.folder, file)), response, () => {});
  }

  // A filter that names hundreds of tests makes a long URL.
  const server = createServer({ maxHeaderSize: 2 << 20 }, answer);
  await new Promise<void>((resolve, reject) => server.on('error', reject).listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://localhost:${(server.address() as AddressInfo).port}`,
    show: (output, site) => void (shown = { output, site }),
    close: () => server.close().closeAllConnections(),
  };
}
