import type { Loc, Position } from './nodes.js';

/** Converts between offsets and lines and columns. */
export class Lines {
  readonly #starts = [0];

  constructor(source: string) {
    for (const match of source.matchAll(/\r\n?|\n/g)) this.#starts.push(match.index + match[0].length);
  }

  positionOf(offset: number): Position {
    let [low, high] = [0, this.#starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.#starts[low]! };
  }

  /** A position without a column is the end of its line. */
  offsetOf({ line, column = Infinity }: Position): number {
    return Math.min((this.#starts[line - 1] ?? Infinity) + column, this.#starts[line] ?? Infinity);
  }
}

/** The source is a text, or its lines with their ends. */
export function sourceForLoc(source: string | string[], loc?: Loc): string {
  const text = Array.isArray(source) ? source.join('') : source;
  const lines = new Lines(text);
  return loc ? text.slice(lines.offsetOf(loc.start), lines.offsetOf(loc.end)) : '';
}
