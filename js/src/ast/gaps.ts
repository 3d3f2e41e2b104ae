// Glimmer's tree has no node for a doctype or for a tag that never ends. Printing must not lose them.
import type * as ast from './nodes.js';
import { originOf, spanOf, type Span } from './origins.js';

export type Parent = ast.Template | ast.Block | ast.ElementNode;

/** What lay before each child as it was parsed, and under `undefined` after the last. A gap that ends before it starts is an overlap. */
export function gapsIn(parent: Parent): Map<ast.Node | undefined, Span> | undefined {
  const origin = originOf(parent);
  if (!origin) return undefined;
  const { was, span, openTag, closeTag } = origin;
  const children: ast.Node[] = was.type === 'ElementNode' ? was.children : was.body;
  let [start, end] = was.type === 'ElementNode' ? [openTag[1], closeTag[0] || openTag[1]] : span;
  let gaps: Map<ast.Node | undefined, Span> | undefined;
  for (const child of children) {
    const [from, to] = spanOf(child);
    if (from !== start) (gaps ??= new Map()).set(child, [start, from]);
    start = to;
  }
  return start === end ? gaps : (gaps ?? new Map()).set(undefined, [start, end]);
}

/** Glimmer lets a tag run across `{{else}}`, and makes a mustache after a tag's `/` its sibling. */
export function hasOverlap(parent: Parent): boolean {
  const gaps = gapsIn(parent);
  return gaps !== undefined && [...gaps.values()].some(([start, end]) => end < start);
}

/** For each root with an overlap, which no printing can follow: what its nodes printed as when it was parsed. */
export const tangled = new WeakMap<ast.Node, string>();
