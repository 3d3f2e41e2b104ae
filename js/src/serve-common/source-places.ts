// Looks places in built scripts up in their source maps.
import { SourceMap, type SourceMapPayload } from 'node:module';

export interface Origin {
  source: string;
  /** The source as it was compiled. */
  text: string | undefined;
  line: number;
  column: number;
}

/** A map is large, so one of these lives only for the frames of one stack. Lines and columns count from 1. */
export class SourcePlaces {
  private readonly maps = new Map<string, { map: SourceMap; payload: SourceMapPayload } | undefined>();

  /** @param readMap Gives the text of a script's map. */
  constructor(private readonly readMap: (script: string) => string | undefined) {}

  originOf(script: string, line: number, column: number): Origin | undefined {
    if (!this.maps.has(script)) {
      const text = this.readMap(script);
      const payload = text === undefined ? undefined : (JSON.parse(text) as SourceMapPayload);
      this.maps.set(script, payload && { map: new SourceMap({ ...payload, sourcesContent: [] }), payload });
    }
    const { map, payload } = this.maps.get(script) ?? {};
    const entry = map?.findEntry(line - 1, column - 1);

    // Node gives the last entry of an earlier line for a line that has none.
    if (!entry || !('originalSource' in entry) || entry.generatedLine !== line - 1) return undefined;
    const text = payload!.sourcesContent?.[payload!.sources.indexOf(entry.originalSource)] ?? undefined;
    return { source: entry.originalSource, text, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
  }
}
