import { request as requestHttp, type IncomingMessage, type Server } from 'node:http';
import { request as requestHttps } from 'node:https';
import type { Connect } from 'vite';
import { ProjectError } from '../messages.js';

/** Sends what nothing else answers to another server, WebSockets included. */
export function proxyTo(address: string, httpServer: Server | null): Connect.NextHandleFunction {
  const target = URL.canParse(address) ? new URL(address) : undefined;
  if (!target?.protocol.startsWith('http')) throw new ProjectError(`\`${address}\` is not a URL to proxy to`, 'write it like --proxy http://localhost:3000');
  const forward = (request: IncomingMessage) =>
    (target.protocol === 'https:' ? requestHttps : requestHttp)(target, {
      method: request.method,
      path: target.pathname.replace(/\/$/, '') + ((request as Connect.IncomingMessage).originalUrl ?? request.url),
      headers: { ...request.headers, host: target.host },
    });

  httpServer?.on('upgrade', (request, socket) => {
    // A page of another site must not reach the other server through this one.
    const isForeign = request.headers.origin !== undefined && URL.parse(request.headers.origin)?.host !== request.headers.host;
    if (request.headers['sec-websocket-protocol']?.startsWith('vite-')) return;
    if (isForeign) return void socket.destroy();
    const close = () => socket.destroy();
    const upstream = forward(request).on('error', close).on('response', close).on('upgrade', (response, peer, head) => {
      socket.write(`HTTP/1.1 101 Switching Protocols\r\n${response.rawHeaders.map((part, index) => part + (index % 2 ? '\r\n' : ': ')).join('')}\r\n`);
      socket.write(head);
      peer.on('error', close).pipe(socket.on('error', () => peer.destroy())).pipe(peer);
    });
    upstream.end();
  });

  return (request, response) => {
    const upstream = forward(request).on('response', (answer) => answer.pipe(response.writeHead(answer.statusCode!, answer.headers)));
    upstream.on('error', (error: NodeJS.ErrnoException) => {
      if (!response.headersSent) response.writeHead(502, { 'content-type': 'text/plain' });
      response.end(`${target.origin} did not answer: ${error.code ?? error.message}`);
    });
    request.pipe(upstream);
  };
}
