export interface TestedApp {
  rootURL?: string;
  addons: { name: string; testemMiddleware?: unknown }[];
}

interface Express {
  use(handler: (request: { url: string }, response: unknown, next: () => void) => void): void;
}

/** Testem serves the build from `/`, whatever `rootURL` says. Addons add routes too, as for coverage. */
export function testemMiddlewareOf({ rootURL = '/', addons: all }: TestedApp, options: object): ((app: Express) => unknown)[] {
  const dropRoot = (app: Express) => app.use((request, _response, next) => {
    if (rootURL.startsWith('/') && request.url.startsWith(rootURL)) request.url = request.url.slice(rootURL.length - 1);
    next();
  });
  const addons = all.filter((addon) => addon.testemMiddleware && addon.name !== 'testem-url-rewriter');
  return [dropRoot, ...addons.map((addon) => (app: Express) => (addon.testemMiddleware as (...parts: unknown[]) => unknown).call(addon, app, options))];
}
