// Runs the chunks of a bundle that webpack would have made. It is written into each entry, so it names nothing outside itself.
type Exports = Record<string, unknown>;
type Factory = (require: (name: string) => Exports, exports: Exports, module: Loaded, load: (name: string) => Promise<Exports>, useSheet: (css?: string) => void) => void;
type Loaded = { exports: Exports };
type Chunk = [needs: string[], factory: Factory, loaded?: Loaded];

interface Retry {
  limit: number;
  delay(attempt: number): number;
  query(): string;
  lastResort(error: unknown): void;
}

export function runEntry(chunks: Record<string, Chunk | undefined>, publicPath: string, entry: string, retry?: Retry): void {
  const page = globalThis as unknown as Exports;
  const requests: Record<string, Promise<unknown> | undefined> = {};

  function evaluate(name: string): Exports {
    const chunk = chunks[name];
    if (!chunk) throw Object.assign(new Error(`Cannot find module '${name}'`), { code: 'MODULE_NOT_FOUND' });
    if (!chunk[2]) {
      chunk[2] = { exports: {} };
      chunk[1](evaluate, chunk[2].exports, chunk[2], load, useSheet);
    }
    return chunk[2].exports;
  }

  function useSheet(css?: string): void {
    if (css !== undefined) document.head.appendChild(document.createElement('style')).textContent = css;
  }

  function request(file: string, query = ''): Promise<unknown> {
    const url = publicPath + file.replace('./', '') + query;
    const isSheet = file.endsWith('.css');
    if (isSheet && (typeof document === 'undefined' || document.querySelector(`link[href$="${file.replace('./', '')}"]`))) {
      return requests[file] || Promise.resolve();
    }
    requests[file] = requests[file] || new Promise((resolve, reject) => {
      const element = document.createElement(isSheet ? 'link' : 'script');
      Object.assign(element, isSheet ? { rel: 'stylesheet', href: url } : { src: url, charset: 'utf-8' });
      element.addEventListener('load', () => {
        if (!isSheet) element.remove();
        resolve(undefined);
      });
      element.addEventListener('error', () => {
        // A later import may try again.
        requests[file] = undefined;
        element.remove();
        reject(Object.assign(new Error(`Loading chunk ${url} failed.`), { name: 'ChunkLoadError', request: url }));
      });
      document.head.appendChild(element);
    });
    return requests[file];
  }

  function requestPatiently(file: string, attempt = 0): Promise<unknown> {
    const query = retry && attempt > 0 ? `?${retry.query()}&retry-attempt=${attempt}` : '';
    return request(file, query).catch((error: unknown) => {
      if (retry && attempt < retry.limit) {
        const delay = new Promise((resolve) => setTimeout(resolve, retry.delay(attempt + 1)));
        return delay.then(() => requestPatiently(file, attempt + 1));
      }
      if (retry) retry.lastResort(error);
      throw error;
    });
  }

  function fetchChunk(name: string): Promise<unknown> {
    return chunks[name] ? Promise.resolve() : requestPatiently(name);
  }

  function load(name: string): Promise<Exports> {
    return fetchChunk(name)
      .then(() => Promise.all(chunks[name]![0].map(fetchChunk)))
      .then(() => evaluate(name));
  }

  page['_eai_r'] = page.require;
  page['_eai_d'] = page.define;
  evaluate(entry);
}
