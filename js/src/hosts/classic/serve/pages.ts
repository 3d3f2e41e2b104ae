// Works out what each build means for the open pages, and talks to them.
import { WebSocketServer } from 'ws';
import type { Folder } from '../../../engines/broccoli/tree.js';
import { ownPath, type Patch } from '../../../runtime/classic/messages.js';
import type { PageMessage } from '../../../runtime/page/messages.js';
import { OpenPages, type Page } from '../../../serve-common/open-pages.js';
import { listenToPage, type Surroundings } from '../../../serve-common/page-listener.js';
import type { UpgradeHandler } from '../../../serve-common/upgrades.js';
import { findChanges } from './changes.js';
import { changedFiles, type Output, readOutput } from './output.js';

/** A page that asks for an older patch reloads. */
const patchesKept = 20;
const loadedBuildsKept = 3;

function keepLatest(map: Map<string, unknown>, count: number): void {
  for (const old of [...map.keys()].slice(0, -count)) map.delete(old);
}

function parseMessage(text: string): PageMessage | undefined {
  try {
    return JSON.parse(text) as PageMessage;
  } catch {
    // It was none of our pages.
    return undefined;
  }
}

export class Pages {
  output: Output | undefined;
  /** Set once the config is loaded. */
  sourcesOf: Surroundings['sourcesOf'] | undefined;
  /** Scripts by their URLs. */
  readonly patches = new Map<string, string>();
  /** The outputs that pages were last given, by their builds. An error names its lines in one of them. */
  readonly loaded = new Map<string, Output>();
  readonly app = new OpenPages<Patch>();
  readonly tests = new OpenPages<Patch>();
  private readonly sockets = new WebSocketServer({ noServer: true });

  /** Set while the last build is a failed one. */
  get failure(): string | undefined {
    return this.app.failure;
  }

  readonly takeUpgrade: UpgradeHandler = (request, connection, head) => {
    // A page of Vite's server, which has handed the app over, reloads once this is answered.
    if (request.headers['sec-websocket-protocol'] === 'vite-ping') {
      this.sockets.handleUpgrade(request, connection, head, (socket) => socket.on('error', () => {}).close());
      return true;
    }
    const [path, query] = request.url!.split('?');
    if (path !== `${ownPath}/socket`) return false;
    const said = new URLSearchParams(query);
    const pages = said.get('kind') === 'tests' ? this.tests : this.app;
    this.sockets.handleUpgrade(request, connection, head, (socket) => {
      const page: Page<Patch> = { build: said.get('build') ?? '', send: (one) => socket.send(JSON.stringify(one)) };
      socket.on('close', () => pages.delete(page));
      socket.on('error', () => socket.terminate());
      socket.on('message', (text) => this.listen(page, parseMessage(String(text))));
      pages.add(page);
    });
    return true;
  };

  noteLoad(): void {
    if (this.output) this.loaded.set(this.app.build, this.output);
    keepLatest(this.loaded, loadedBuildsKept);
  }

  showFailure(text: string): void {
    this.app.showFailure(text);
    this.tests.showFailure(text);
  }

  showBuild(folder: Folder): void {
    const before = this.output;
    const after = (this.output = readOutput(folder, before));
    if (!before || changedFiles(before, after).length === 0) {
      this.app.showSame();
      this.tests.showSame();
      return;
    }

    this.tests.showReload('a file changed');
    if (!this.app.hasCurrent) return this.app.showReload('a file changed');
    const changes = findChanges(before, after);
    if ('reloadReason' in changes) {
      console.log(`Reloading, because ${changes.reloadReason}.`);
      return this.app.showReload(changes.reloadReason);
    }
    const { stylesheets, definitions } = changes;
    this.app.showUpdate({ stylesheets, patch: definitions.length > 0 ? this.keepPatch(definitions) : undefined });
  }

  private listen(page: Page<Patch>, message: PageMessage | undefined): void {
    const { sourcesOf } = this;
    const answer = message && sourcesOf && listenToPage(message, { log: console.log, sourcesOf });
    if (answer) page.send(answer);
  }

  private keepPatch(definitions: string[]): string {
    const url = `${ownPath}/patch-${this.app.build}.js`;
    const calls = definitions.join(';\n');
    const script = `'use strict';\ndocument.currentScript.defineModules = (define) => {\n${calls}\n};\n`;

    // A slice of a string would keep its whole bundle alive.
    this.patches.set(url, Buffer.from(script).toString());
    keepLatest(this.patches, patchesKept);
    return url;
  }
}
