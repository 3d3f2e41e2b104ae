// Finds the AMD modules in which two builds of a bundle differ.
import { parse } from 'acorn';

export type BundleDiff = { definitions: string[] } | { reloadReason: string };

/** Each module starts a line. Parsing a whole bundle would take longer than building it. */
const moduleStart = /^;?define\((["'])([^"'\n]+)\1/gm;

/** The text from each module's start to the next one's. What comes before the first has an empty name. */
function splitBundle(text: string): Map<string, string> {
  const pieces = new Map<string, string>();
  let [id, start] = ['', 0];
  const endPiece = (end: number) => pieces.set(id, (pieces.get(id) ?? '') + text.slice(start, end));
  for (const match of text.matchAll(moduleStart)) {
    endPiece(match.index);
    [id, start] = [match[2]!, match.index];
  }
  return endPiece(text.length);
}

/** The call of `define` that a piece starts with, and the other code in it. */
function readPiece(piece: string): { definition: string; rest: string } | undefined {
  try {
    const statements = parse(piece, { ecmaVersion: 'latest' }).body.filter(({ type }) => type !== 'EmptyStatement');
    const [definition = '', ...rest] = statements.map(({ start, end }) => piece.slice(start, end));

    // Of two modules with one name, the later counts.
    return rest.some((code) => code.startsWith('define(')) ? undefined : { definition, rest: rest.join('\n') };
  } catch {
    return undefined;
  }
}

export function diffBundle(name: string, before: string, after: string): BundleDiff {
  const [oldPieces, newPieces] = [splitBundle(before), splitBundle(after)];
  const removed = [...oldPieces.keys()].find((id) => !newPieces.has(id));
  if (removed !== undefined) return { reloadReason: `${removed} was removed` };

  const definitions: string[] = [];
  for (const [id, piece] of newPieces) {
    const oldPiece = oldPieces.get(id);
    if (piece === oldPiece) continue;
    const [old, current] = [readPiece(oldPiece ?? ''), readPiece(piece)];
    if (id === '' || !old || !current || old.rest !== current.rest) return { reloadReason: `${name} changed` };
    if (old.definition !== current.definition) definitions.push(current.definition);
  }
  return { definitions };
}

export function definesModule(bundle: string, definition: string): boolean {
  const id = /^define\((["'])(.+?)\1/.exec(definition)?.[2];
  return bundle.includes(`define("${id}"`) || bundle.includes(`define('${id}'`);
}

const lineAt = (text: string, index: number) => text.slice(0, index).split('\n').length;

/** The module that holds a line of a bundle or a patch, and the line where it starts. Lines count from 1. */
export function findModuleAt(script: string, line: number): { id: string; line: number } | undefined {
  const upToThere = script.split('\n', line).join('\n');
  const start = [...upToThere.matchAll(moduleStart)].at(-1);
  return start && { id: start[2]!, line: lineAt(script, start.index) };
}

export function lineOfModule(bundle: string, id: string): number | undefined {
  const start = [...bundle.matchAll(moduleStart)].findLast((match) => match[2] === id);
  return start && lineAt(bundle, start.index);
}
