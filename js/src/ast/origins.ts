import type { Node } from './nodes.js';

export type Span = [start: number, end: number];

/** Where a parsed node came from, and what it held then. Printing compares with this to find what changed. */
export interface Origin<Of extends Node = Node> {
  source: string;
  newLine: string;
  span: Span;
  openTag: Span;
  closeTag: Span;
  blockParams: Span;
  elseTag: Span;
  was: Of;
}

// oxlint-disable-next-line no-extraneous-class -- What a base constructor returns is what gets the subclass's fields.
class Existing {
  constructor(node: Node) {
    return node;
  }
}

/** Keeps an origin in a private field of its node. That is as hidden as in a WeakMap, and far less work for the garbage collector. */
class Origins extends Existing {
  readonly #origin: Origin;

  constructor(node: Node, origin: Origin) {
    super(node);
    this.#origin = origin;
  }

  static get(node: Node): Origin | undefined {
    return #origin in node ? (node as Origins).#origin : undefined;
  }
}

/** The roots that stand for a `.gjs` or `.gts` file. */
export const scripts = new WeakSet<Node>();

export function remember(node: Node, source: string, newLine: string, [span, openTag, closeTag, blockParams, elseTag]: Span[]): void {
  const was: Record<string, unknown> = { ...node };
  for (const key in was) {
    const value = was[key];
    if (typeof value !== 'object' || key === 'loc') continue;
    if (Array.isArray(value)) was[key] = value.slice();
    else if (key === 'strip' || key.endsWith('Strip')) was[key] = { ...value };
  }
  void new Origins(node, { source, newLine, span, openTag, closeTag, blockParams, elseTag, was } as unknown as Origin);
}

/** Undefined for a node that was built, or whose type was changed. */
export function originOf<Of extends Node>(node: Of): Origin<Of> | undefined {
  const origin = Origins.get(node);
  return origin?.was.type === node.type ? (origin as Origin<Of>) : undefined;
}

/** The place of a node that is known to have been parsed. */
export const spanOf = (node: Node): Span => Origins.get(node)!.span;

/** What a node that is known to have been parsed held then. */
export const formerly = <Of extends Node>(node: Of): Of => Origins.get(node)!.was as Of;
