// What the proxy of either server must do.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { WebSocket, WebSocketServer } from 'ws';
import { until } from '../support/apps.mjs';
import { fixtures } from '../support/paths.mjs';

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** `open` has the streams and sockets that it still holds. */
export async function startBackend() {
  const open = new Set();
  const hold = (end) => {
    open.add(end);
    return end.once('close', () => open.delete(end));
  };
  const server = createServer(async (request, response) => {
    const { url, headers, socket } = request;
    if (url.endsWith('/cut')) response.writeHead(200, { 'content-length': 1000 }).write('part', () => socket.end());
    else if (url.endsWith('/stream')) hold(response).write('first');
    else if (url.endsWith('/silent')) hold(response);
    else if (url.endsWith('/drop')) socket.destroy();
    else response.end(JSON.stringify({ url, headers, body: await textOf(request) }));
  });
  new WebSocketServer({ server }).on('connection', (socket, { headers }) => {
    hold(socket);
    socket.on('message', () => socket.terminate()).send(JSON.stringify(headers));
  });
  const url = `http://127.0.0.1:${await listen(server)}`;
  return { url, open, close: () => server.close().closeAllConnections() };
}

/** Ember CLI's own proxy, with the defaults of `ember serve`. */
async function startOfficialProxy(target) {
  const require = createRequire(join(fixtures, 'classic/package.json'));
  const Addon = require('ember-cli/lib/tasks/server/middleware/proxy-server');
  const handlers = [];
  const httpServer = createServer((request, response) => handlers.at(-1)(request, response));
  const options = { proxy: target, transparentProxy: true, httpServer, ui: { writeLine() {} } };
  new Addon().serverMiddleware({ app: { use: (handler) => handlers.push(handler) }, options });
  return { port: await listen(httpServer), close: () => httpServer.close().closeAllConnections() };
}

async function checkHeaders(port, backend) {
  const official = await startOfficialProxy(backend.url);
  const ask = async (address, path, headers) => {
    const [response] = await once(get(address + path, { headers: { host: 'localhost:1234', ...headers } }), 'response');
    const { url, headers: seen } = JSON.parse(await textOf(response));

    // One listens on IPv4, and the other on whatever localhost is.
    const forwardedFor = seen['x-forwarded-for'].replace('::1', '127.0.0.1');
    const forwarded = Object.entries(seen).filter(([name]) => name.startsWith('x-forwarded-'));
    return { url, host: seen.host, ...Object.fromEntries(forwarded), 'x-forwarded-for': forwardedFor };
  };
  try {
    for (const path of ['/api/outside?a=1', '/base/api/inside']) {
      for (const headers of [{}, { 'x-forwarded-for': '192.0.2.1', 'x-forwarded-proto': 'https' }]) {
        const expected = await ask(`http://127.0.0.1:${official.port}`, path, headers);
        assert.equal(expected['x-forwarded-host'], 'localhost:1234');
        assert.deepEqual(await ask(`http://localhost:${port}`, path, headers), expected);
      }
    }
  } finally {
    official.close();
  }
}

async function checkEnds(origin, backend) {
  const allClosed = () => until(() => backend.open.size === 0, 'the other side to be closed');
  await assert.rejects(fetch(`${origin}/api/cut`).then((response) => response.text()), { name: 'TypeError' });
  assert.equal((await fetch(`${origin}/api/drop`)).status, 502);
  for (const path of ['stream', 'silent']) {
    const request = get(`${origin}/api/${path}`).on('error', () => {});
    await until(() => backend.open.size === 1, path);
    request.destroy();
    await allClosed();
  }

  for (const end of [(socket) => socket.terminate(), (socket) => socket.send('go away')]) {
    const socket = new WebSocket(`${origin.replace('http', 'ws')}/live`);
    assert.equal(JSON.parse((await once(socket, 'message'))[0])['x-forwarded-proto'], 'ws');
    end(socket);
    await once(socket, 'close');
    await allClosed();
  }
}

/** For a server whose `rootURL` is `/base/`. */
export async function checkProxy(server, backend) {
  const { origin, port } = new URL(server.url);
  await checkHeaders(port, backend);
  await checkEnds(origin, backend);
  const foreign = { origin: `http://other.test:${port}`, headers: { host: `other.test:${port}` } };
  for (const options of [foreign, { origin: foreign.origin }, { headers: foreign.headers }]) {
    await assert.rejects(once(new WebSocket(`ws://localhost:${port}/live`, options), 'open'), /403/);
  }
  assert.doesNotMatch(server.log.output, /\n +at /);
}
