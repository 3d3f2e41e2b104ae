import { stripVTControlCharacters } from 'node:util';
import { withSourceNames } from './styles/sheet-ids.js';

/** A fault in the user's project. It is printed without a stack. */
export class ProjectError extends Error {
  readonly code = 'BELLOWS';

  constructor(message: string, help?: string) {
    super(help ? `${message}\n   help: ${help}` : message);
    this.stack = this.message;
  }
}

const noted = new Set<string>();

/** Says something once in a run. */
export function notice(message: string): void {
  if (noted.has(message)) return;
  noted.add(message);
  process.stderr.write(`note  ${message}\n`);
}

export function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(milliseconds < 9950 ? 2 : 1)} s`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Names the file, and the line when the stack has it, for an error that a project's own code threw. */
export function errorIn(file: string, error: unknown): Error {
  if (error instanceof ProjectError || (error as { code?: unknown } | null)?.code === 'BELLOWS') return error as Error;
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const name = file.split(/[\\/]/).at(-1)!;
  const place = stack.split('\n').map((line) => line.split(name)[1]?.match(/^[^:]*(:\d+(?::\d+)?)/)?.[1]).find(Boolean);
  return new ProjectError(`${file}${place ?? ''}: ${messageOf(error).split('\nRequire stack:')[0]}`);
}

// The bundler takes a full disk for a bug of its own, and names the folder that stands in for the output.
const failedWrite = /^.*?Failed to (?:write file in|create dir\w* for) [^\n]*\/\.([^/\n]+)\.bellows-[\d-]+([^\n]*)\s+Caused by:\s+([^(]*?) \(.*/s;
const failedCopy = /^E[A-Z]+: ([^,]+), \w+ .*\/\.([^/\n]+)\.bellows-[\d-]+(\/[^\n']*)'$/;
const codeFrame = /^.+:\d+:\d+ {2}error {2}/m;

/** The text to print for anything that a build can throw. */
export function describeFailure(error: unknown): string {
  const all = (error as { errors?: unknown[] } | null)?.errors ?? [error];
  const texts = all.map((one) => {
    const { id, loc, frame, stack } = (one ?? {}) as { id?: string; loc?: { line: number; column: number }; frame?: string; stack?: string };
    if (process.env.BELLOWS_DEBUG && stack) return stripVTControlCharacters(stack);
    const text = stripVTControlCharacters(messageOf(one))
      .replace(/\n +at .*|\n+Stack backtrace:(\n +.*)*/g, '')
      .replace(failedWrite, '$1$2 could not be written: $3')
      .replace(failedCopy, '$2$3 could not be written: $1')
      .trimEnd();
    if (codeFrame.test(text)) return text.slice(text.search(codeFrame));
    const place = id && !id.startsWith('\0') && !text.includes(id.split('/').at(-1)!) ? `${id}${loc ? `:${loc.line}:${loc.column}` : ''}  ` : '';
    return `${place}error  ${text}${frame && !text.includes(frame) ? `\n${frame}` : ''}`;
  });
  return [...new Set(texts.map(withSourceNames))].toSorted().join('\n\n');
}
