// Keeps the open pages on the latest build.
import { randomUUID } from 'node:crypto';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Folder } from '../../../engines/broccoli/tree.js';
import { ownPath, type PageMessage, type ServerMessage } from '../../../runtime/classic/messages.js';
import { type Changes, findChanges } from './changes.js';
import type { UpgradeHandler } from './http-server.js';
import { changedFiles, type Output, readOutput } from './output.js';

interface Page {
  socket: WebSocket;
  kind: string | null;
  build: string | null;
}

/** A page that asks for an older patch reloads. */
const patchesKept = 20;

const send = ({ socket }: Page, message: ServerMessage) => socket.send(JSON.stringify(message));

function logReload(text: string): void {
  try {
    const { reason } = JSON.parse(text) as PageMessage;
    console.log(`Reloading, because ${reason}.`);
  } catch {
    // It was none of our pages.
  }
}

export class Pages {
  output: Output | undefined;
  /** Set while the last build is a failed one. */
  failure: string | undefined;
  /** Scripts by their URLs. */
  readonly patches = new Map<string, string>();
  private readonly run = randomUUID().slice(0, 8);
  private count = 0;
  private readonly open = new Set<Page>();
  private readonly sockets = new WebSocketServer({ noServer: true });

  /** It changes when the output does. */
  get build(): string {
    return `${this.run}-${this.count}`;
  }

  readonly takeUpgrade: UpgradeHandler = (request, connection, head) => {
    const [path, query] = request.url!.split('?');
    if (path !== `${ownPath}/socket`) return false;
    const said = new URLSearchParams(query);
    this.sockets.handleUpgrade(request, connection, head, (socket) => {
      const page = { socket, kind: said.get('kind'), build: said.get('build') };
      this.open.add(page);
      socket.on('close', () => this.open.delete(page));
      socket.on('error', () => socket.terminate());
      socket.on('message', (text) => logReload(String(text)));
      if (this.failure !== undefined) send(page, { type: 'failure', text: this.failure });
      else if (this.output) this.bringUpToDate(page);
    });
    return true;
  };

  showFailure(text: string): void {
    this.failure = text;
    for (const page of this.open) send(page, { type: 'failure', text });
  }

  showBuild(folder: Folder): void {
    const [before, lastBuild] = [this.output, this.build];
    const after = (this.output = readOutput(folder, before));
    this.failure = undefined;
    const hasChanged = before !== undefined && changedFiles(before, after).length > 0;
    if (hasChanged) this.count++;

    const current = [...this.open].filter(({ kind, build }) => kind === 'app' && build === lastBuild);
    if (hasChanged && current.length > 0) {
      const message = this.describe(findChanges(before, after));
      if (message.type === 'reload') console.log(`Reloading, because ${message.reason}.`);
      for (const page of current) {
        send(page, message);
        if (message.type === 'update') page.build = this.build;
      }
    }
    for (const page of this.open) {
      if (!hasChanged || !current.includes(page)) this.bringUpToDate(page);
    }
  }

  private bringUpToDate(page: Page): void {
    if (page.kind === 'error') send(page, { type: 'reload', reason: 'the build was mended' });
    else if (page.build === this.build) send(page, { type: 'update', build: this.build, stylesheets: [] });
    else if (page.build?.startsWith(this.run)) send(page, { type: 'reload', reason: 'a file changed' });
    else send(page, { type: 'reload', reason: 'the server restarted' });
  }

  private describe(changes: Changes): ServerMessage {
    if ('reloadReason' in changes) return { type: 'reload', reason: changes.reloadReason };
    const { stylesheets, definitions } = changes;
    const patchUrl = definitions.length > 0 ? this.keepPatch(definitions) : undefined;
    return { type: 'update', build: this.build, stylesheets, patchUrl };
  }

  private keepPatch(definitions: string[]): string {
    const url = `${ownPath}/patch-${this.build}.js`;
    const calls = definitions.join(';\n');
    const script = `'use strict';\ndocument.currentScript.defineModules = (define) => {\n${calls}\n};\n`;

    // A slice of a string would keep its whole bundle alive.
    this.patches.set(url, Buffer.from(script).toString());
    for (const old of [...this.patches.keys()].slice(0, -patchesKept)) this.patches.delete(old);
    return url;
  }
}
