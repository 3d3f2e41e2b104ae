// Reads and joins source maps.
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';

export interface SourceMap {
  version: 3;
  file?: string;
  sourceRoot?: string;
  sources: string[];
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}

const comment = /(?:\/\/[#@] sourceMappingURL=([^\s'"]*)|\/\*\s*(?:\/\/)?[#@] sourceMappingURL=([^\s'"*]*)\s*\*\/)\s*/;

/** Takes the comment that links to a map out of a script. `read` gives the text of a map that is not inline. */
export function splitMap(text: string, read: (url: string) => string | undefined): { code: string; map?: SourceMap } {
  const last = text.lastIndexOf(' sourceMappingURL=');
  const lineStart = text.lastIndexOf('\n', last) + 1;
  const found = last < 0 ? null : comment.exec(text.slice(Math.max(lineStart, last - 8)));

  // Anywhere but at the end, the words may be part of a string.
  if (!found || !text.endsWith(found[0])) return { code: text };
  const code = text.slice(0, -found[0].length);
  const url = found[1] ?? found[2]!;
  const inline = /^data:[^,]*;base64,(.*)/.exec(url)?.[1];
  try {
    const map = JSON.parse((inline ? Buffer.from(inline, 'base64').toString() : read(url)) ?? 'null') as SourceMap | null;
    return typeof map?.mappings === 'string' ? { code, map } : { code };
  } catch {
    // A broken map is no reason to stop a build.
    return { code };
  }
}

export function inlineMapComment(map: SourceMap): string {
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  return `//# sourceMappingURL=data:application/json;charset=utf-8;base64,${data}`;
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

type Place = [source: number, line: number, column: number];

/** One file's part of a joined map. Only its first segment depends on the parts before it. */
export class MapSection {
  readonly sources: string[];
  readonly contents: (string | null)[];
  private readonly lineCount: number;
  private readonly first: { line: number; column: number; place: Place } | undefined;
  private readonly last: Place;
  private readonly rest: string;

  constructor(
    path: string,
    readonly code: string,
    map?: SourceMap,
  ) {
    this.lineCount = countLines(code);
    this.sources = map?.sources ?? [path];
    this.contents = this.sources.map((_, index) => (map ? (map.sourcesContent?.[index] ?? null) : code));
    if (!map) {
      const mappedLines = code.endsWith('\n') ? this.lineCount - 1 : this.lineCount;
      this.first = { line: 0, column: 0, place: [0, 0, 0] };
      this.last = [0, mappedLines, 0];
      this.rest = ';AACA'.repeat(mappedLines) + ';'.repeat(this.lineCount - mappedLines);
      return;
    }

    const decoded = decode(map.mappings);
    const lines = Array.from({ length: this.lineCount + 1 }, (_, line) =>
      (decoded[line] ?? []).filter((segment) => segment.length > 1).map((segment) => segment.slice(0, 4) as SourceMapSegment),
    );
    const line = lines.findIndex((segments) => segments.length > 0);
    const [column, ...place] = lines[line]?.[0] ?? [];
    this.first = line < 0 ? undefined : { line, column: column!, place: place as Place };
    this.last = (lines.findLast((segments) => segments.length > 0)?.at(-1)?.slice(1) ?? [0, 0, 0]) as Place;
    this.rest = encode(lines).replace(/^;*[^;,]*/, line < 0 ? '$&' : '');
  }

  /** The mappings, for a section that starts at a column, and whose sources start at an index. */
  mappingsAfter(previous: Place, column: number, firstSource: number): { text: string; last: Place } {
    if (!this.first) return { text: this.rest, last: previous };
    const { line, place } = this.first;
    const steps = [place[0] + firstSource - previous[0], place[1] - previous[1], place[2] - previous[2]] as const;
    const segment = encode([[[this.first.column + (line === 0 ? column : 0), ...steps]]]);
    return { text: ';'.repeat(line) + segment + this.rest, last: [this.last[0] + firstSource, this.last[1], this.last[2]] };
  }
}

/** The map of texts and sections that follow each other. Each section must start on a line that has no other. */
export function joinMaps(file: string, pieces: (string | MapSection)[]): SourceMap {
  const map = { version: 3 as const, file, sources: [] as string[], sourcesContent: [] as (string | null)[], names: [] };
  const mappings: string[] = [];
  let previous: Place = [0, 0, 0];
  let column = 0;
  for (const piece of pieces) {
    if (typeof piece === 'string') {
      mappings.push(';'.repeat(countLines(piece)));
      column = piece.length - piece.lastIndexOf('\n') - 1;
      continue;
    }
    const { text, last } = piece.mappingsAfter(previous, column, map.sources.length);
    mappings.push(text);
    previous = last;
    map.sources.push(...piece.sources);
    map.sourcesContent.push(...piece.contents);
  }
  return { ...map, mappings: mappings.join('') };
}
