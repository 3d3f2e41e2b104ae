// Serves the pages, their bundles and the files that addons add.
import { existsSync, readFileSync, statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import type { Connect, ViteDevServer } from 'vite';
import { postprocessPage } from '../ember-cli/output-hooks.js';
import { describeFailure } from '../messages.js';
import { runtimeFolder } from '../plugin/project-settings.js';
import type { Project } from '../plugin/project.js';
import { joinedContentOf, publicFilesOf } from '../plugin/public-files.js';
import { appStylesheetOf, vendorFileOf, vendorNames, virtualFolder } from '../plugin/vendor-files.js';
import { withServedUrls } from '../styles/served-urls.js';
import { appPage, type DevSession, testPage } from './dev-session.js';

const types: Record<string, string> = {
  '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.mjs': 'text/javascript', '.css': 'text/css', '.json': 'application/json', '.map': 'application/json',
  '.svg': 'image/svg+xml', '.png': 'image/png', '.jpg': 'image/jpeg', '.jpeg': 'image/jpeg', '.gif': 'image/gif', '.webp': 'image/webp', '.avif': 'image/avif',
  '.ico': 'image/x-icon', '.woff': 'font/woff', '.woff2': 'font/woff2', '.wasm': 'application/wasm', '.txt': 'text/plain; charset=utf-8',
};

function send(response: ServerResponse, name: string, content: string | Uint8Array, status = 200): void {
  response.writeHead(status, { 'content-type': types[extname(name)] ?? 'application/octet-stream', 'cache-control': 'no-store' }).end(content);
}

/** The path below the base, or undefined for one outside it. */
function pathOf(request: IncomingMessage, base: string): string | undefined {
  try {
    const path = decodeURIComponent(new URL((request as Connect.IncomingMessage).originalUrl ?? request.url!, 'http://localhost').pathname);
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
    private readonly project: () => Project,
  ) {}

  /** Before the project's mocks and Vite's own files. */
  readonly files: Connect.NextHandleFunction = (request, response, next) => {
    const path = pathOf(request, this.server.config.base) ?? request.url!.slice(1);
    this.find(path).then(
      (content) => (content === undefined ? next() : send(response, path, content)),
      (error: unknown) => send(response, 'error.txt', describeFailure(error), 500),
    );
  };

  /** Any route of the app gets its page. Until `isLastResort`, only a browser's navigation does. */
  pages(isLastResort: boolean): Connect.NextHandleFunction {
    return (request, response, next) => {
      const { base, publicDir } = this.server.config;
      const path = pathOf(request, base);
      if (path === undefined || !['GET', 'HEAD'].includes(request.method!)) return next();
      const isTests = /^tests(\/(index\.html)?)?$/.test(path) && existsSync(join(this.server.config.root, testPage));
      const isRoute = isLastResort ? extname(path) === '' : request.headers.accept?.includes('text/html') && !path.startsWith('@');
      const isPublic = publicDir && !path.includes('\0') && statSync(join(publicDir, join('/', path)), { throwIfNoEntry: false })?.isFile();
      if (!isTests && path !== '' && path !== appPage && (!isRoute || isPublic)) return next();
      const page = isTests ? testPage : appPage;
      this.session.htmlOf(page).then(async (html) => send(response, appPage, this.finish(html ? await this.afterHooks(page, html) : '<!DOCTYPE html><head></head>', isTests), html ? 200 : 500)).catch(next);
    };
  }

  private async find(path: string): Promise<string | Uint8Array | undefined> {
    if (path === 'testem.js') return '';
    if (path === '@bellows/hot-page.js') return readFileSync(join(runtimeFolder, 'hot-page.js'));
    if (/^@bellows\/connect-(app|tests)\.js$/.test(path)) return this.clientFor(path.includes('tests'));
    const virtual = `/${path}`.startsWith(virtualFolder) ? path.slice(virtualFolder.length - 1) : '';
    if (vendorNames.includes(virtual)) return this.vendorFile(virtual);
    const built = path.endsWith('.html') ? undefined : (this.session.findOutput(path) ?? this.madeByHooks.get(path));
    const { publicDir } = this.server.config;
    const files = built === undefined && extname(path) && !(publicDir && existsSync(join(publicDir, join('/', path)))) ? publicFilesOf(this.project()).get(path) : undefined;
    return built ?? (files && joinedContentOf(path, files));
  }

  private async vendorFile(name: string): Promise<string> {
    const project = this.project();
    const text = await vendorFileOf(project, name);
    return project.config.setup.isClassic && name.endsWith('.css') ? withServedUrls(text, name, project) : text;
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
  private clientFor(isTests: boolean): string {
    const { base } = this.server.config;
    return `import { createHotContext } from ${JSON.stringify(`${base}@vite/client`)};
import { connect } from ${JSON.stringify(`${base}@bellows/hot-page.js`)};
connect(createHotContext('/@bellows'), ${isTests});
`;
  }

  private finish(html: string, isTests: boolean): string {
    const { base } = this.server.config;
    const client = `<script type="module" src="${base.replace(/["<&]/g, encodeURIComponent)}@bellows/connect-${isTests ? 'tests' : 'app'}.js"></script>`;

    // Vite's server compiles the app's stylesheets, and swaps them when they change.
    const linked = html.replace(/\/@embroider\/virtual\/([^"'\s>]+)/g, (url, name: string) => {
      const stylesheet = vendorNames.includes(name) ? undefined : appStylesheetOf(this.project(), name);
      if (!stylesheet) return base + url.slice(1);
      return encodeURI(base + (stylesheet.startsWith(`${this.server.config.root}/`) ? stylesheet.slice(this.server.config.root.length + 1) : `@fs/${stylesheet.replace(/^\//, '')}`));
    });
    const firstModule = linked.search(/<script type="module"|<\/head>/);
    return linked.slice(0, Math.max(0, firstModule)) + client + linked.slice(Math.max(0, firstModule));
  }
}
