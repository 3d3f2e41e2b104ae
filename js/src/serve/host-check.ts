// Vite checks the host of each request and of its own WebSocket. This does the same for all other WebSockets.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Connect, ViteDevServer } from 'vite';
import { beforeUpgrade, refuseUpgrade } from '../serve-common/upgrades.js';

export function isForVite({ headers }: IncomingMessage): boolean {
  return ['vite-hmr', 'vite-ping'].includes(headers['sec-websocket-protocol'] ?? '');
}

export function checkHostOfUpgrades({ config, httpServer, middlewares }: ViteDevServer): void {
  // Vite has no check then: under HTTPS, the certificate is one.
  if (!httpServer || config.server.allowedHosts === true || config.server.https) return;
  const handles = middlewares.stack.map(({ handle }) => handle as Connect.NextHandleFunction);
  const check = handles.find(({ name }) => name === 'hostValidationMiddleware');
  const nowhere = { writeHead: () => nowhere, end() {} } as unknown as ServerResponse;
  beforeUpgrade(httpServer, (request, socket) => {
    let isAllowed = false;
    check?.(request, nowhere, () => (isAllowed = true));
    return isAllowed ? false : refuseUpgrade(socket);
  });
}
