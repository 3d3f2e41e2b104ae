// What both servers add to their proxy library: when one side of a request goes, the other is closed.
import type { EventEmitter } from 'node:events';
import type { ClientRequest, IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { ProjectError } from '../messages.js';

/** A proxy of `http-proxy` or of `http-proxy-3`. */
export type Proxy = Pick<EventEmitter, 'on' | 'removeAllListeners'>;

/** This takes the place of the proxy's listeners for errors, which print stacks and may leave a request waiting. */
export function joinEnds(proxy: Proxy, target: string): void {
  const abandoned = new WeakSet<object>();

  proxy.on('proxyReq', (upstream: ClientRequest, _request: IncomingMessage, response: ServerResponse) => {
    response.once('close', () => {
      abandoned.add(response);
      if (!response.writableEnded) upstream.destroy();
    });
  });

  proxy.on('proxyRes', (answer: IncomingMessage, _request: IncomingMessage, response: ServerResponse) => {
    // With an error, HTTP/2 resets the stream. Without one, a cut answer would look whole.
    answer.once('close', () => answer.complete || response.destroy(new Error('The answer was cut')));
    response.once('close', () => answer.destroy());
  });

  proxy.on('proxyReqWs', (upstream: ClientRequest, _request: IncomingMessage, socket: Duplex) => {
    socket.on('error', () => socket.destroy()).once('close', () => upstream.destroy());
    upstream.once('upgrade', (_answer, peer) => {
      // Each side still sends what it holds.
      socket.once('end', () => socket.end()).once('close', () => peer.destroySoon());
      peer.once('close', () => socket.end(() => socket.destroy()));
    });
  });

  proxy.removeAllListeners('error');
  proxy.on('error', (error: NodeJS.ErrnoException, request?: IncomingMessage, end?: ServerResponse | Duplex) => {
    if (!request || !end || abandoned.has(end)) return;
    const text = `${new URL(target).origin} did not answer: ${error.code ?? error.message}`;
    if (!('writeHead' in end) || end.headersSent) return void end.destroy();
    console.error(`${request.method} ${request.url}: ${text}`);
    end.writeHead(502, { 'content-type': 'text/plain' }).end(text);
  });
}

export function checkProxyAddress(address: string): void {
  if (/^https?:\/\//.test(address) && URL.canParse(address)) return;
  throw new ProjectError(`\`${address}\` is not a URL to proxy to`, 'write it like --proxy http://localhost:3000');
}
