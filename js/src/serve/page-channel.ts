// Talks to the pages, over Vite's WebSocket.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { ViteDevServer } from 'vite';
import { slashed } from '../paths.js';
import { runtimeFolder } from '../plugin/project-settings.js';
import type { Hello, Patch } from '../runtime/hot-page.js';
import type { PageMessage } from '../runtime/page/messages.js';
import type { Page } from '../serve-common/open-pages.js';
import { listenToPage } from '../serve-common/page-listener.js';
import type { Frame, Sources } from '../serve-common/render-errors.js';
import { SourcePlaces } from '../serve-common/source-places.js';
import type { DevSession } from './dev-session.js';
import { fileOf, isOwnModule } from './module-graph.js';

function sourcesOf({ config }: ViteDevServer, session: DevSession): Sources {
  const places = new SourcePlaces((script) => session.findOutput(`${script}.map`)?.toString());
  return {
    root: config.root,
    listFiles: () => session.app.graph?.ownFiles() ?? [],
    placeOf({ url, line, column }: Frame) {
      const script = url.pathname.slice(config.base.length);
      const origin = places.originOf(script, line, column);
      if (!origin) return undefined;

      // A map names its sources from where its script would be written.
      const file = fileOf(slashed(resolve(config.root, config.build.outDir, dirname(script), origin.source)));
      const isUsers = isOwnModule(file) && !file.startsWith(`${runtimeFolder}/`) && existsSync(file);
      return isUsers ? { file, line: origin.line, column: origin.column } : undefined;
    },
  };
}

export function openChannel(server: ViteDevServer, session: DevSession): void {
  if (server.config.server.hmr === false) return;
  server.ws.on('bellows:hello', (hello: Hello | undefined, client) => {
    const { pages } = hello?.kind === 'tests' ? session.tests : session.app;
    const send: Page<Patch>['send'] = (message) => client.send('bellows:server', message);
    const page = { build: String(hello?.build), send };
    client.socket.once('close', () => pages.delete(page));
    pages.add(page);
  });

  const log = (text: string) => server.config.logger.info(text, { timestamp: true });
  server.ws.on('bellows:page', (message: PageMessage, client) => {
    const answer = listenToPage(message, { log, sourcesOf: () => sourcesOf(server, session) });
    if (answer) client.send('bellows:server', answer);
  });
}
