// Serves the pages, their bundles and the files that addons add.
import { existsSync, readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import type { Connect, ViteDevServer } from 'vite';
import { postprocessPage } from '../ember-cli/output-hooks.js';
import { describeFailure } from '../messages.js';
import { runtimeFolder } from '../plugin/project-settings.js';
import type { Project } from '../plugin/project.js';
import { joinedContentOf, publicFilesOf } from '../plugin/public-files.js';
import { vendorNames, virtualFolder } from '../plugin/vendor-files.js';
import { statsOf } from '../serve-common/saves.js';
import { appPage, type DevSession, type PageKind, testPage } from './dev-session.js';
import type { LinkedFiles } from './linked-files.js';

const types: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.map': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.avif': 'image/avif',
  '.ico': 'image/x-icon',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
  '.txt': 'text/plain; charset=utf-8',
};

function send(response: ServerResponse, name: string, content: string | Uint8Array, status = 200): void {
  const type = types[extname(name)] ?? 'application/octet-stream';
  response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(content);
}

/** The path below the base, or undefined for one outside it. */
function pathOf(request: IncomingMessage, base: string): string | undefined {
  try {
    const url = (request as Connect.IncomingMessage).originalUrl ?? request.url!;
    const path = decodeURIComponent(new URL(url, 'http://localhost').pathname);
    return `${path}/`.startsWith(base) ? path.slice(base.length) : undefined;
  } catch {
    return undefined;
  }
}

export class PageServer {
  private readonly hooked = new Map<string, { html: string; result: Promise<string> }>();
  private readonly madeByHooks = new Map<string, Buffer>();

  constructor(
    private readonly server: ViteDevServer,
    private readonly session: DevSession,
    private readonly linked: LinkedFiles,
    private readonly project: () => Project,
  ) {}

  /** Before the project's mocks and Vite's own files. */
  readonly files: Connect.NextHandleFunction = (request, response, next) => {
    const path = pathOf(request, this.server.config.base) ?? request.url!.slice(1);

    // A page swaps a sheet by giving it a new URL, and Vite would compile and keep it for each.
    if (this.linked.isLinkedSheet(`/${path}?direct`)) request.url = request.url!.split('?')[0];
    this.find(path).then(
      (content) => (content === undefined ? next() : send(response, path, content)),
      (error: unknown) => send(response, 'error.txt', describeFailure(error), 500),
    );
  };

  /** Any route of the app gets its page. Until `isLastResort`, only a browser's navigation does. */
  pages(isLastResort: boolean): Connect.NextHandleFunction {
    return (request, response, next) => {
      const path = pathOf(request, this.server.config.base);
      if (path === undefined || !['GET', 'HEAD'].includes(request.method!)) return next();
      const isTests = /^tests(\/(index\.html)?)?$/.test(path) && existsSync(join(this.server.config.root, testPage));
      const isNavigation = request.headers.accept?.includes('text/html') && !path.startsWith('@');
      const isRoute = (isLastResort ? extname(path) === '' : isNavigation) && !this.findPublicFile(path);
      if (!isTests && path !== '' && path !== appPage && !isRoute) return next();
      if (!isTests && this.session.hasOnlyTests()) {
        return void response.writeHead(302, { location: `${this.server.config.base}tests/` }).end();
      }
      this.sendPage(response, isTests ? 'tests' : 'app').catch(next);
    };
  }

  private async sendPage(response: ServerResponse, kind: PageKind): Promise<void> {
    const { html, build } = await this.session.load(kind);
    const page = html && (await this.afterHooks(kind === 'app' ? appPage : testPage, html));
    send(response, appPage, this.finish(page ?? '<!DOCTYPE html><head></head>', kind, build), page ? 200 : 500);
  }

  private findPublicFile(path: string): string | undefined {
    const { publicDir } = this.server.config;
    const file = publicDir && join(publicDir, join('/', path));
    return file && statsOf(file)?.isFile() ? file : undefined;
  }

  private async find(path: string): Promise<string | Uint8Array | undefined> {
    if (path === 'testem.js') return '';
    const ownScript = /^@bellows\/runtime\/((?:page\/)?[\w-]+\.js)$/.exec(path)?.[1];
    if (ownScript) return readFileSync(join(runtimeFolder, ownScript));
    const kind = /^@bellows\/connect-(app|tests)\.js$/.exec(path)?.[1];
    if (kind) return this.clientFor(kind as PageKind);
    const virtual = `/${path}`.startsWith(virtualFolder) ? path.slice(virtualFolder.length - 1) : '';
    if (vendorNames.includes(virtual)) return this.linked.vendorFile(virtual);
    const built = path.endsWith('.html') ? undefined : (this.session.findOutput(path) ?? this.madeByHooks.get(path));
    if (built !== undefined || !extname(path)) return built;

    // Vite serves the project's own public files.
    const own = this.findPublicFile(path);
    const added = own ? undefined : publicFilesOf(this.project()).get(path);
    this.linked.noteServed(path, own ? [own] : (added ?? []));
    return added && joinedContentOf(path, added);
  }

  /** Addons fill in placeholders in a classic app's pages, and add files. */
  private async afterHooks(page: string, html: string): Promise<string> {
    const { app, isClassic } = this.project().config.setup;
    if (!isClassic) return html;
    if (this.hooked.get(page)?.html !== html) {
      const result = postprocessPage(app, page, html).then(({ text, others }) => {
        for (const [path, content] of others) if (path !== appPage) this.madeByHooks.set(path, content);
        return text || html;
      });
      this.hooked.set(page, { html, result });
    }
    return this.hooked.get(page)!.result;
  }

  /** A file, since a content security policy may forbid scripts in the page. */
  private clientFor(kind: PageKind): string {
    const { base, server } = this.server.config;
    const hasOverlay = typeof server.hmr !== 'object' || server.hmr.overlay !== false;
    return `import { createHotContext } from ${JSON.stringify(`${base}@vite/client`)};
import { connect } from ${JSON.stringify(`${base}@bellows/runtime/hot-page.js`)};
const build = new URL(import.meta.url).searchParams.get('build');
connect(createHotContext('/@bellows'), { kind: '${kind}', build, hasOverlay: ${hasOverlay} });
`;
  }

  private finish(html: string, kind: PageKind, build: string): string {
    const base = this.server.config.base.replace(/["<&]/g, encodeURIComponent);
    const client = `<script type="module" src="${base}@bellows/connect-${kind}.js?build=${build}"></script>`;
    const linked = this.linked.withServedLinks(html);
    const firstModule = Math.max(0, linked.search(/<script type="module"|<\/head>/));
    return linked.slice(0, firstModule) + client + linked.slice(firstModule);
  }
}
