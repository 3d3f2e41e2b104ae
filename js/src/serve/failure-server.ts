// Stands in for Vite's server while its config is broken, so that pages show why.
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { isIP } from 'node:net';
import { refuseUpgrade } from '../serve-common/upgrades.js';
import { isForVite } from './host-check.js';

const runHeader = 'x-bellows-failure';

/** From the WebSocket standard. */
const acceptSuffix = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';

/** It reloads once another process answers. */
function pageOf(failure: string, run: string): string {
  const text = failure.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<!doctype html><meta charset="utf-8"><title>The config is broken</title>
<pre role="alert" style="white-space: pre-wrap">${text}</pre>
<script type="module">
const isStillBroken = ({ headers }) => headers.get('${runHeader}') === '${run}';
const ask = () => fetch(location.href, { method: 'HEAD', headers: { accept: 'text/html' } });
while (await ask().then(isStillBroken, () => true)) await new Promise((done) => setTimeout(done, 300));
location.reload();
</script>`;
}

/** The config that lists other names is what is broken. */
function isHostAllowed(header: string | undefined, host: string): boolean {
  const name = (header ?? '').replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1');
  return name === host || isIP(name) !== 0 || /(^|\.)localhost$/.test(name);
}

export async function serveFailure(failure: string, host: string, port: number): Promise<void> {
  const run = randomUUID();
  const server = createServer(({ headers }, response) => {
    if (!isHostAllowed(headers.host, host)) return void response.writeHead(403).end();
    response.writeHead(500, { 'content-type': 'text/html', 'cache-control': 'no-store', [runHeader]: run });
    response.end(pageOf(failure, run));
  });

  // A page of the last server reloads as soon as Vite's client can open a socket.
  server.on('upgrade', (request, socket) => {
    const { 'sec-websocket-key': key, 'sec-websocket-protocol': protocol } = request.headers;
    if (!isForVite(request) || !isHostAllowed(request.headers.host, host)) return void refuseUpgrade(socket);
    const accept = createHash('sha1').update(`${key}${acceptSuffix}`).digest('base64');
    const lines = ['HTTP/1.1 101 Switching Protocols', 'Connection: Upgrade', 'Upgrade: websocket'];
    lines.push(`Sec-WebSocket-Accept: ${accept}`, `Sec-WebSocket-Protocol: ${protocol}`);
    socket.on('error', () => {}).end(`${lines.join('\r\n')}\r\n\r\n`);
  });
  await once(server.listen(port, host), 'listening');
}
