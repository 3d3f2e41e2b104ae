// One request for each of thousands of modules is slow, so the server gives the page a bundle, and edits as patches to it.
import type { Server } from 'node:http';
import type { Plugin } from 'vite';
import { loadViteConfig } from '../commands/vite-config.js';
import { relativePath } from '../paths.js';
import type { Shared } from '../plugin/configure.js';
import { isStyle } from '../styles/sheet-ids.js';
import { importVite } from '../vite-package.js';
import { DevBundler } from './dev-bundle.js';
import { appPage, DevSession, overlayFor } from './dev-session.js';
import { replayEarlyChanges } from './early-changes.js';
import { PageServer } from './page-middleware.js';
import { projectMiddleware } from './project-middleware.js';
import { proxyTo } from './proxy.js';

export const isConfigFile = (path: string) => /^(config\/|server\/|(package\.json|ember-cli-build\.\w+|(babel|vite|postcss|tailwind)\.config\.\w+|\.env(\..*)?)$)/.test(path);

export function servePlugin(shared: Shared): Plugin {
  let session: DevSession | undefined;
  return {
    name: 'bellows:serve',
    apply: (_config, { command, isPreview }) => command === 'serve' && !isPreview,
    enforce: 'pre',
    config: () => ({ appType: 'custom', optimizeDeps: { noDiscovery: true, include: [] }, server: { watch: { ignored: ['**/tmp/compat-prebuild/**', '**/.*.bellows-*/**'] } } }),

    async configureServer(server) {
      const { config, files } = shared.project;
      const { root, mode, base } = server.config;

      // The command looks after config files itself, since one that is written by a config must not restart the server for ever.
      replayEarlyChanges(server.watcher, (path) => !isConfigFile(relativePath(root, path)));
      const vite = await importVite(root);
      const bundler = new DevBundler();
      await bundler.start(vite, { ...(await loadViteConfig(vite, process.cwd(), { command: 'serve', mode }, server.config.configFile, shared.options)), root, base }, config);
      const current = (session = new DevSession(server, bundler));
      const pages = new PageServer(server, current, () => bundler.project);
      const mocks = await projectMiddleware(server, config, shared.proxy);
      const proxy = shared.proxy && proxyTo(shared.proxy, server.httpServer as Server | null);

      const addonFiles = [...config.packages.values()].flatMap(({ root: folder, main }) => (folder === config.root ? [] : [main, `${folder}/package.json`]));
      const hookInputs = config.setup.treeSources.filter((folder) => !folder.includes('/node_modules/'));
      const dependencies = (config.autoImport.options.watchDependencies ?? []).map((names) => `${root}/node_modules/${[names].flat().join('/node_modules/')}`);
      server.watcher.add([...files.linkedAddons, ...hookInputs, ...dependencies]);
      let restarting: NodeJS.Timeout;
      server.watcher.on('all', (event, path) => {
        const file = vite.normalizePath(path);
        if (event.endsWith('Dir')) return;
        if (isConfigFile(relativePath(root, file)) || addonFiles.includes(file) || hookInputs.some((folder) => file.startsWith(`${folder}/`))) {
          clearTimeout(restarting);
          restarting = setTimeout(() => {
            server.config.logger.info(`Restarting, because ${relativePath(root, file)} changed`, { timestamp: true });
            void server.restart();
          }, 50);
        } else {
          if (event !== 'change' && isStyle(file)) shared.project.reopen();
          current.noticeChange(file, event !== 'change');
        }
      });
      server.ws.on('vite:client:connect', (_data, client) => current.failure && client.send(overlayFor(current.failure)));
      server.ws.on('bellows:reloading', ({ reason }: { reason: string }) => server.config.logger.info(`Reloading, because ${String(reason)}`, { timestamp: true }));

      for (const middleware of [pages.files, mocks, pages.pages(false)]) if (middleware) server.middlewares.use(middleware);
      server.httpServer?.once('listening', () => void current.htmlOf(appPage));
      return () => void server.middlewares.use(proxy || pages.pages(true));
    },

    // Vite's own graph has only stylesheets, and a template is in it only as something that Tailwind reads.
    hotUpdate: { order: 'pre', handler: ({ file, modules }) => (isStyle(file) ? modules : modules.flatMap((module) => [...module.importers])) },
    closeBundle: () => session?.close(),
  };
}
