// Checks on requests for a WebSocket, which pass through no middleware.
import type { EventEmitter } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';

/** Says whether it took the connection. */
export type UpgradeHandler = (request: IncomingMessage, socket: Duplex, head: Buffer) => boolean;

export function isFromOtherSite({ headers }: IncomingMessage): boolean {
  if (headers.origin === undefined) return false;
  return !URL.canParse(headers.origin) || new URL(headers.origin).host !== headers.host;
}

export function refuseUpgrade(socket: Duplex): true {
  socket.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
  return true;
}

/** Addons add listeners of their own, and an event reaches every listener, so the handler comes before the event. */
export function beforeUpgrade(server: EventEmitter, handler: UpgradeHandler): void {
  const emit = server.emit.bind(server);
  server.emit = (event: string, ...given: unknown[]) => {
    const isTaken = event === 'upgrade' && handler(...(given as Parameters<UpgradeHandler>));
    return isTaken || emit(event, ...given);
  };
}
