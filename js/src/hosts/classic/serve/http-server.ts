// The listening server, which turns away what a page of another site sends.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { isHostAllowed } from 'host-validation-middleware';
import { ProjectError } from '../../../messages.js';
import { beforeUpgrade, isFromOtherSite, refuseUpgrade, type UpgradeHandler } from '../../../serve-common/upgrades.js';
import type { Settings } from './settings.js';

function refuse(response: ServerResponse, host: string | undefined): void {
  response.writeHead(403, { 'content-type': 'text/plain', 'x-content-type-options': 'nosniff' });
  response.end(`This server does not answer for ${host}. Name the host in --host or in BELLOWS_ALLOWED_HOSTS.\n`);
}

/** Addons add listeners of their own, and an event reaches every listener, so the checks come before the event. */
function guard(server: Server, host: string, takeUpgrade: UpgradeHandler): void {
  const others = process.env.BELLOWS_ALLOWED_HOSTS?.split(',').map((name) => name.trim()) ?? [];
  const allowed = Object.freeze([host, ...others.filter(Boolean)]);
  const isForUs = ({ headers }: IncomingMessage) => isHostAllowed(headers.host, allowed);
  const emit = server.emit.bind(server) as (event: string, ...given: unknown[]) => boolean;

  // Without a listener, Node takes an upgrade for a plain request.
  server.on('upgrade', (_request, socket) => server.listenerCount('upgrade') === 1 && socket.destroy());
  server.emit = (event: string, ...given: unknown[]) => {
    const [request, response] = given as [IncomingMessage, ServerResponse];
    if (event !== 'request' || isForUs(request)) return emit(event, ...given);
    refuse(response, request.headers.host);
    return true;
  };
  beforeUpgrade(server, (request, socket, head) => {
    const isWelcome = isForUs(request) && !isFromOtherSite(request);
    return isWelcome ? takeUpgrade(request, socket, head) : refuseUpgrade(socket);
  });
}

function explain(error: NodeJS.ErrnoException, { host, port }: Settings): Error {
  if (error.code === 'EADDRINUSE') {
    return new ProjectError(`Port ${port} is already in use`, 'stop what listens there, or choose another with --port');
  }
  return new ProjectError(`The server cannot listen on port ${port} of ${host} (${error.code})`);
}

export async function listen(settings: Settings, takeUpgrade: UpgradeHandler): Promise<Server> {
  const server = settings.ssl
    ? createSecureServer({ key: readFileSync(settings.sslKey), cert: readFileSync(settings.sslCert) })
    : createServer();
  guard(server, settings.host, takeUpgrade);
  try {
    await once(server.listen(settings.port, settings.host), 'listening');
  } catch (error) {
    throw explain(error as Error, settings);
  }
  return server;
}

export const portOf = (server: Server): number => (server.address() as AddressInfo).port;

export function originOf(server: Server, { host, ssl }: Settings): string {
  const name = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  return `${ssl ? 'https' : 'http'}://${name.includes(':') ? `[${name}]` : name}:${portOf(server)}`;
}
