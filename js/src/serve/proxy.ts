// Sends what nothing else answers to another server, WebSockets included, through the library of Vite's own proxy.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Connect, HttpProxy, ProxyOptions, ViteDevServer } from 'vite';
import { checkProxyAddress, joinEnds } from '../serve-common/proxy-ends.js';
import { isFromOtherSite, refuseUpgrade } from '../serve-common/upgrades.js';
import { isForVite } from './host-check.js';

/** A key of `server.proxy` that no URL matches. */
const noUrl = '^(?!)';

export class FallbackProxy {
  private library!: HttpProxy.ProxyServer;

  constructor(private readonly target: string) {
    checkProxyAddress(target);
  }

  /** For `server.proxy`. Vite would use an entry before its own files, so it only gets to make the proxy. */
  get entry(): Record<string, ProxyOptions> {
    const asEmberCli = { target: this.target, changeOrigin: true, xfwd: true, preserveHeaderKeyCase: true };
    return { [noUrl]: { ...asEmberCli, configure: (library) => void (this.library = library) } };
  }

  /** Call it once Vite has added its own middleware. */
  attach(server: ViteDevServer): void {
    joinEnds(this.library, this.target);
    const { stack } = server.middlewares;

    // Vite answers for every path outside the base with a hint.
    const baseCheck = stack.findIndex(({ handle }) => (handle as { name?: string }).name === 'viteBaseMiddleware');
    const isInside = (url: string) => url.replace(/(\?.*)?$/, '/').startsWith(server.config.base);
    const outside: Connect.NextHandleFunction = (request, response, next) =>
      isInside(request.url!) ? next() : this.forward(request, response);
    if (baseCheck >= 0) stack.splice(baseCheck, 0, { route: '', handle: outside });
    server.middlewares.use((request, response) => this.forward(request, response));

    server.httpServer?.on('upgrade', (request: IncomingMessage, socket, head) => {
      if (isForVite(request) || hasOwnEntry(server, request.url!)) return;

      // A page of another site must not reach the other server through this one.
      if (isFromOtherSite(request)) refuseUpgrade(socket);
      else this.library.ws(request, socket, head);
    });
  }

  private forward(request: Connect.IncomingMessage, response: ServerResponse): void {
    request.url = request.originalUrl ?? request.url;
    this.library.web(request, response);
  }
}

/** Whether the project's `server.proxy` takes a WebSocket. */
function hasOwnEntry({ config }: ViteDevServer, url: string): boolean {
  return Object.entries(config.server.proxy ?? {}).some(([key, entry]) => {
    const { ws, target } = typeof entry === 'string' ? { ws: false, target: entry } : entry;
    const matches = key.startsWith('^') ? new RegExp(key).test(url) : url.startsWith(key);
    return matches && (ws || /^wss?:/.test(String(target)));
  });
}
