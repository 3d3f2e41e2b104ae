// Changes an HTML response on its way out, whoever writes it: Ember CLI from a file, or FastBoot from the app.
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';

type Chunk = string | Uint8Array;

export function editHtml(response: ServerResponse, edit: (html: string) => string): void {
  const original = { writeHead: response.writeHead, write: response.write, end: response.end };
  const chunks: Uint8Array[] = [];

  /** Steps aside for good at the first sign that this is no plain HTML. */
  function isHtml(): boolean {
    const isPlain = !response.hasHeader('content-encoding');
    if (isPlain && String(response.getHeader('content-type')).startsWith('text/html')) return true;
    Object.assign(response, original);
    return false;
  }

  function keep([chunk, encoding]: unknown[]): void {
    const named = typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined;
    if (typeof chunk === 'string') chunks.push(Buffer.from(chunk, named));
    else if (chunk instanceof Uint8Array) chunks.push(chunk);
  }

  const callbackIn = (given: unknown[]) => given.find((one) => typeof one === 'function') as (() => void) | undefined;

  Object.assign(response, {
    writeHead(status: number, ...rest: [OutgoingHttpHeaders?]) {
      // A caller that lists its own headers is a proxy or a mock.
      if (rest.length > 0 || !isHtml()) return Object.assign(response, original).writeHead(status, ...rest);
      response.statusCode = status;
      return response;
    },
    write(...given: [Chunk]) {
      if (!isHtml()) return response.write(...given);
      keep(given);
      callbackIn(given)?.();
      return true;
    },
    end(...given: [Chunk]) {
      if (!isHtml()) return response.end(...given);
      keep(given);
      Object.assign(response, original);

      // Latin-1 gives every byte back as it was, whatever the page's encoding.
      const body = Buffer.from(edit(Buffer.concat(chunks).toString('latin1')), 'latin1');
      if (response.hasHeader('content-length')) response.setHeader('content-length', body.length);
      return response.end(body, callbackIn(given));
    },
  });
}
