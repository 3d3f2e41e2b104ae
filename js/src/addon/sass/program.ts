// Talks to the native Dart Sass of sass-embedded. That package's own client takes ten times as long to load as a
// sheet takes to compile. The numbers of the fields are those of the Embedded Sass protocol, versions 2 and 3.
import { type ChildProcessByStdio, spawn } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { encode, readVarint, valuesOf, varint } from './protobuf.js';

export interface SassOptions {
  url?: URL;
  syntax?: string;
  style?: string;
  sourceMap?: boolean;
}

export interface SassResult {
  css: string;
  loadedUrls: URL[];
  sourceMap?: unknown;
}

export const syntaxes = ['scss', 'indented', 'css'];
export const styles = ['expanded', 'compressed'];

const inbound = { compileRequest: 2 };
const request = { string: 2, style: 4, sourceMap: 5, charset: 13 };
const input = { source: 1, url: 2, syntax: 3 };
const outbound = { compileResponse: 2 };
const response = { success: 2, loadedUrls: 4 };
const success = { css: 1, sourceMap: 2 };

function requestFor(source: string, options: SassOptions): Buffer {
  const { url = '', syntax = 'scss', style = 'expanded', sourceMap } = options;
  const text = encode([input.source, source], [input.url, String(url)], [input.syntax, syntaxes.indexOf(syntax)]);
  const message = encode(
    [request.string, text],
    [request.style, styles.indexOf(style)],
    [request.sourceMap, Number(Boolean(sourceMap))],
    [request.charset, 1],
  );
  return encode([inbound.compileRequest, message]);
}

function resultOf(message: Buffer): SassResult | undefined {
  const [answer] = valuesOf(message, outbound.compileResponse);
  const [result] = valuesOf(answer, response.success);
  if (!result) return undefined;
  const [map] = valuesOf(result, success.sourceMap);
  return {
    css: valuesOf(result, success.css).join(''),
    loadedUrls: valuesOf(answer, response.loadedUrls).map((url) => new URL(String(url))),
    ...(map?.length && { sourceMap: JSON.parse(String(map)) as unknown }),
  };
}

export class SassProgram {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly waiting = new Map<number, (result?: SassResult) => void>();
  private received: Buffer = Buffer.alloc(0);
  private lastId = 0;
  private hasEnded = false;

  constructor([program, ...words]: string[]) {
    this.child = spawn(program!, [...words, '--embedded'], { stdio: ['pipe', 'pipe', 'ignore'] });
    this.child.stdout.on('data', (bytes: Buffer) => this.receive(bytes));
    this.child.stdin.on('error', () => this.end());
    this.child.on('error', () => this.end()).on('exit', () => this.end());
    process.once('exit', () => this.child.kill());
  }

  /** Only relative imports are followed. Undefined if the compiler has an error or a warning. */
  compile(source: string, options: SassOptions): Promise<SassResult | undefined> {
    if (this.hasEnded) return Promise.resolve(undefined);
    const packet = Buffer.concat([varint(++this.lastId), requestFor(source, options)]);
    this.child.stdin.write(Buffer.concat([varint(packet.length), packet]));
    return new Promise((done) => this.waiting.set(this.lastId, done));
  }

  private receive(bytes: Buffer): void {
    this.received = Buffer.concat([this.received, bytes]);
    for (;;) {
      const [length, rest] = readVarint(this.received) ?? [];
      if (!rest || rest.length < length!) return;
      this.received = rest.subarray(length);

      // A compilation's first message settles it.
      const [id, message] = readVarint(rest.subarray(0, length))!;
      this.waiting.get(id)?.(resultOf(message));
    }
  }

  private end(): void {
    this.hasEnded = true;
    this.child.kill();
    for (const done of this.waiting.values()) done();
  }
}
