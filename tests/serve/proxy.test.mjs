// The proxy of Vite's server. The classic one's is checked in the same ways, with the server of its own tests.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:http2';
import { join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { after, test } from 'node:test';
import { WebSocket } from 'ws';
import { makeApp, runBellows, until, writeFiles } from '../support/apps.mjs';
import { startServer } from '../support/dev-server.mjs';
import { checkProxy, startBackend } from './proxy-checks.mjs';

const backend = await startBackend();
const configWith = (options) => (text) => text.replace('plugins: [', `${options}, $&`);
const root = makeApp({ files: { 'vite.config.mjs': configWith("base: '/base/'") } });
const server = await startServer(root, ['--proxy', backend.url]);
const { port } = new URL(server.url);
after(() => Promise.all([server.stop(), backend.close()]));

test('the proxy does as that of Ember CLI, and closes one side when the other goes', async () => {
  await checkProxy(server, backend);
});

test('an address that is no URL is a short error', async () => {
  const { code, output } = await runBellows(root, ['serve', '--port', '0', '--proxy', 'localhost:1']);
  assert.equal(code, 1);
  assert.match(output, /^error {2}`localhost:1` is not a URL to proxy to\n +help: .*\n$/);
});

test('it works under HTTPS, with HTTP/2 and with WebSockets', async (t) => {
  const [key, cert] = [join(root, 'key.pem'), join(root, 'cert.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost'.split(' ');
  execFileSync('openssl', [...request, '-keyout', key, '-out', cert], { stdio: 'ignore' });
  const ca = readFileSync(cert);
  writeFiles(root, { 'vite.config.mjs': configWith(`server: { https: ${JSON.stringify({ key, cert })} }`) });
  await until(() => server.log.stdout.includes(`https://localhost:${port}`), () => server.log.output);

  const session = connect(`https://localhost:${port}`, { ca });
  t.after(() => session.destroy());
  const post = session.request({ ':path': '/api/echo?a=1', ':method': 'POST' }).end('sent');
  const { url, body, headers } = JSON.parse(await textOf(post));
  assert.deepEqual([url, body], ['/api/echo?a=1', 'sent']);
  assert.deepEqual([headers['x-forwarded-proto'], headers['x-forwarded-host']], ['https', `localhost:${port}`]);
  await assert.rejects(textOf(session.request({ ':path': '/api/cut' })));

  const stream = session.request({ ':path': '/api/stream' });
  await once(stream, 'data');
  stream.close(8);
  await until(() => backend.open.size === 0, 'the stream to be closed');

  const socket = new WebSocket(`wss://localhost:${port}/live`, { ca });
  assert.equal(JSON.parse((await once(socket, 'message'))[0])['x-forwarded-proto'], 'wss');
  socket.terminate();
});
