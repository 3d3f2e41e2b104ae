// Explains an error that a page met in rendering, at its place in the user's own file.
import { relativePath } from '../paths.js';
import type { RenderError } from '../runtime/page/messages.js';
import { findInTemplates, linesOf, type Place } from './template-places.js';

export type { Place };

/** Lines and columns count from 1. */
export interface Frame {
  url: URL;
  line: number;
  column: number;
}

/** What a server knows of the user's own files. */
export interface Sources {
  root: string;
  placeOf(frame: Frame): Place | undefined;
  listFiles(): string[];
}

const widest = 120;

/** Outlets, and what the versions of Ember call our stand-in for a route's template. */
const unhelpfulName = /^(-top-level|Template|\[object Object\])$|^\{\{outlet\}\}|^\(result of a `\(unknown/;

/** A page's text must not drive the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]|[\u2028\u2029]/gu, ' ');

function framesOf(stack: string): Frame[] {
  return [...stack.matchAll(/(https?:\/\/\S+?):(\d+):(\d+)\)?$/gm)]
    .filter(([, url]) => URL.canParse(url!))
    .map(([, url, line, column]) => ({ url: new URL(url!), line: Number(line), column: Number(column) }));
}

function findInStack(stack: string, sources: Sources): Place | undefined {
  for (const frame of framesOf(stack)) {
    const place = sources.placeOf(frame);
    if (place) return place;
  }
  return undefined;
}

/** In the form of the compiler's errors. */
function describeAt({ file, line, column = 1 }: Place, message: string, root: string): string {
  const name = relativePath(root, file);
  if (line === undefined) return `${name}  error  ${message}`;
  const text = linesOf(file)[line - 1] ?? '';
  const from = text.length > widest ? Math.max(0, column - widest / 3) : 0;
  const number = String(line).padStart(5);
  return [
    `${name}:${line}:${column}  error  ${message}`,
    `${number} │ ${text.slice(from, from + widest)}`,
    `${' '.repeat(number.length)} │ ${' '.repeat(Math.max(0, column - 1 - from))}^`,
  ].join('\n');
}

/** Undefined for an error that is not the server's to show. */
export function explainRenderError(error: RenderError, sources: Sources): string | undefined {
  const { message, stack, trail, isFromRendering } = error;
  const inScript = findInStack(stack, sources);
  if (!inScript && !isFromRendering) return undefined;
  const place = inScript ?? findInTemplates(message, trail, sources.listFiles());
  const said = message.replace(/^Error: /, '').trim();
  const text = place ? describeAt(place, said, sources.root) : `error  ${said}`;
  const helpful = trail.filter((name) => !unhelpfulName.test(name));
  const names = helpful.map((name) => name.replace(/^false\.(Imported_)?/, ''));
  return printable(names.length > 0 ? `${text}\n   while rendering: ${names.join(' > ')}` : text);
}
