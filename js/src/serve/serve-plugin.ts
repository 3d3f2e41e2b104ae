// One request for each of thousands of modules is slow, so the page gets a bundle, and edits as patches to it.
import type * as Vite from 'vite';
import type { EnvironmentModuleNode, Plugin, UserConfig, ViteDevServer } from 'vite';
import { noteFileReads } from '../babel/file-reads.js';
import { loadViteConfig } from '../commands/vite-config.js';
import type { Shared } from '../plugin/configure.js';
import { noteImports, noteLoaded } from '../serve-common/loaded-files.js';
import { importVite } from '../vite-package.js';
import { DevBundler } from './dev-bundle.js';
import { DevSession } from './dev-session.js';
import { checkHostOfUpgrades } from './host-check.js';
import { LinkedFiles } from './linked-files.js';
import { openChannel } from './page-channel.js';
import { PageServer } from './page-middleware.js';
import { projectMiddleware } from './project-middleware.js';
import { FallbackProxy } from './proxy.js';
import { retryFailedTailwindSheets } from './tailwind-retries.js';
import { folderToWatchOurselves, Watching } from './watching.js';

const ignored = ['**/tmp/compat-prebuild/**', '**/.*.bellows-*/**'];

export interface ServeApi {
  /** Set once the server listens. It settles when that is over, well or not. */
  firstBundle?: Promise<unknown>;
}

interface Running {
  session: DevSession;
  linked: LinkedFiles;
  watching: Watching;
  pages: PageServer;
}

/** Vite bundles a config, so Node never sees the files that it imports. */
function notingConfigImports(vite: typeof Vite): typeof Vite {
  const loadConfigFromFile: typeof vite.loadConfigFromFile = async (...given) => {
    const loaded = await vite.loadConfigFromFile(...given);
    noteLoaded(loaded?.dependencies ?? []);
    return loaded;
  };
  return { ...vite, loadConfigFromFile };
}

async function start(server: ViteDevServer, shared: Shared, ownFolder: string | undefined): Promise<Running> {
  const { root, mode, base, configFile } = server.config;
  const bundler = new DevBundler((graph, startedAt) => watching.afterBuild(graph, startedAt));
  const linked = new LinkedFiles(server, () => bundler.project);
  const session = new DevSession({ server, bundler, linked });

  // Saves wait for the bundler, and the watcher must not.
  const starting = (async () => {
    const vite = await importVite(root);
    const loader = notingConfigImports(vite);
    const config = await loadViteConfig(loader, process.cwd(), { command: 'serve', mode }, configFile, shared.options);
    await bundler.start(vite, { ...config, root, base }, shared.project.config);
  })();
  session.waitFor(starting);
  const watching = new Watching(server, shared.project, (save) => session.noteSave(save));
  if (ownFolder) watching.watchForVite(ownFolder);
  await starting;
  openChannel(server, session);
  return { session, linked, watching, pages: new PageServer(server, session, linked, () => bundler.project) };
}

export function servePlugin(shared: Shared): Plugin {
  let running: Running | undefined;
  let ownFolder: string | undefined;
  let proxy: FallbackProxy | undefined;
  const api: ServeApi = {};
  return {
    name: 'bellows:serve',
    api,
    apply: (_config, { command, isPreview }) => command === 'serve' && !isPreview,
    enforce: 'pre',
    config: {
      // The project's own config files have not run yet.
      order: 'pre',
      handler(user): UserConfig {
        noteImports();
        noteFileReads();
        proxy = shared.proxy ? new FallbackProxy(shared.proxy) : undefined;
        ownFolder = folderToWatchOurselves(user);
        const isOurs = (path: string) => ownFolder !== undefined && `${path}/`.startsWith(`${ownFolder}/`);
        const server = { watch: { ignored: [...ignored, isOurs] }, proxy: proxy?.entry };
        return { appType: 'custom', optimizeDeps: { noDiscovery: true, include: [] }, server };
      },
    },

    configResolved: ({ plugins }) => retryFailedTailwindSheets(plugins),

    async configureServer(server) {
      const { session, pages } = (running = await start(server, shared, ownFolder));
      const mocks = await projectMiddleware(server, shared.project.config, shared.proxy);
      checkHostOfUpgrades(server);
      for (const middleware of [pages.files, mocks, pages.pages(false)]) {
        if (middleware) server.middlewares.use(middleware);
      }
      const firstPage = session.hasOnlyTests() ? 'tests' : 'app';
      server.httpServer?.once('listening', () => (api.firstBundle = session.load(firstPage)));
      return () => void (proxy ? proxy.attach(server) : server.middlewares.use(pages.pages(true)));
    },

    // The session swaps the app's stylesheets. Vite's own graph has little else, but for the files that those read.
    hotUpdate: {
      order: 'pre',
      handler({ modules }) {
        const readersOf = (module: EnvironmentModuleNode) => (module.id === null ? [...module.importers] : [module]);
        return modules.flatMap(readersOf).filter(({ url }) => !running?.linked.isLinkedSheet(url));
      },
    },

    closeBundle() {
      running?.watching.close();
      running?.session.close();
    },
  };
}
