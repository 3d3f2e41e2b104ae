import { Lines } from '../ast/lines.js';
import { callNative } from '../native.js';

export interface Range {
  /** In UTF-8 bytes. */
  startByte: number;
  endByte: number;
  /** In code points, as `Array.from(source)` counts. */
  startChar: number;
  endChar: number;
  /** In UTF-16 units, as `source.slice` counts. */
  startUtf16Codepoint: number;
  endUtf16Codepoint: number;
}

export interface Parsed {
  type: 'expression' | 'class-member';
  tagName: 'template';
  contents: string;
  range: Range;
  contentRange: Range;
  startRange: Range;
  endRange: Range;
}

export interface PreprocessorOptions {
  inline_source_map?: boolean;
  filename?: string;
}

function call(name: string, source: string, options?: PreprocessorOptions): string[] {
  if (typeof source !== 'string') throw new TypeError('The source must be a string');
  const filename = options?.filename ?? '<anon>';
  const results = callNative(name, filename, source)!;
  if (results[0] !== undefined) return results as string[];
  const [, problem, offset, frame, coloredFrame] = results;
  const { line, column } = new Lines(source).positionOf(Number(offset));
  throw Object.assign(new Error(`Parse Error at ${filename}:${line}:${column + 1}: ${problem}`), { source_code: frame, source_code_color: coloredFrame });
}

export class Preprocessor {
  /** Finds the `<template>` tags of a script. */
  parse(source: string, options?: PreprocessorOptions): Parsed[] {
    return JSON.parse(call('describeTags', source, options)[0]!) as Parsed[];
  }

  /** Turns each tag into a call of `template` from `@ember/template-compiler`. The map is JSON. */
  process(source: string, options?: PreprocessorOptions): { code: string; map: string } {
    const [code, map] = call('processTags', source, options) as [string, string];
    return { code: options?.inline_source_map ? `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}` : code, map };
  }

  /** There is nothing to free; callers of content-tag expect the method. */
  free(): void {}
}
