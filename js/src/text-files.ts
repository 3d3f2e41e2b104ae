import { isAbsolute } from 'node:path';
import { ProjectError } from './messages.js';
import { callNative } from './native.js';
import { relativePath } from './paths.js';

/** A file's text in any encoding that Bellows reads, without its BOM. */
export function readText(file: string): string {
  const [text, problem] = callNative('readText', file)!;
  if (text !== undefined) return text;
  const shown = relativePath(process.cwd(), file);
  throw new ProjectError(`${shown.startsWith('..') || isAbsolute(shown) ? file : shown}: ${problem}`);
}

/** The bytes of a new text for a file, with that file's encoding and BOM. */
export function encodeLike(file: string, text: string): Buffer {
  return Buffer.from(callNative('encodeLike', file, text)![0]!, 'base64');
}

/** Those of the files that Node and Vite would misread. */
export function findNonUtf8(files: string[]): string[] {
  return callNative('findNonUtf8', files.join('\0')) as string[];
}
