import type { ElementNode, Node } from './nodes.js';
import { spanOf, type Origin } from './origins.js';

export const isSameList = (a: unknown[], b: unknown[]): boolean => a.length === b.length && a.every((item, index) => item === b[index]);

/** Joins arguments or attributes with the white space that those in the source had, which began at `from`. */
export function joinSpaced<Item extends Node>(items: Item[], print: (item: Item) => string, source = '', before: Item[] = [], from = 0): string {
  const gaps = before.map((item, index) => source.slice(index === 0 ? from : spanOf(before[index - 1]!)[1], spanOf(item)[0]));
  const ownGaps = new Map(before.map((item, index) => [item, gaps[index]]));
  const isUnchanged = isSameList(items, before);
  return items
    .map((item, index) => {
      const gap = (items.length === before.length || index === 0 ? gaps[index] : ownGaps.get(item)) ?? gaps.at(-1) ?? '';
      // A gap can be empty, or hold an element's block params.
      return (isUnchanged || /^\s+$/.test(gap) ? gap : ' ') + print(item);
    })
    .join('');
}

export function tagItemsAsWritten({ attributes, modifiers, comments }: ElementNode): Node[] {
  return [...attributes, ...modifiers, ...comments].toSorted((a, b) => spanOf(a)[0] - spanOf(b)[0]);
}

/** Merges an element's three lists. What was parsed stays interleaved as it was, and what is new follows its neighbour. */
export function tagItems(element: ElementNode, origin: Origin<ElementNode> | undefined): Node[] {
  const lists: Node[][] = [element.attributes, element.modifiers, element.comments];
  const written = origin ? tagItemsAsWritten(origin.was) : [];
  const present = new Set(lists.flat());
  const merged = written.filter((item) => present.has(item));
  const kept = new Set(merged);
  for (const list of lists) {
    const [members, survivors] = [new Set(list), list.filter((item) => kept.has(item))];
    let next = 0;
    for (const [index, item] of merged.entries()) if (members.has(item)) merged[index] = survivors[next++]!;
    for (const [index, item] of list.entries()) {
      if (kept.has(item)) continue;
      const first = survivors[0] ? merged.indexOf(survivors[0]) : list === element.attributes ? 0 : merged.length;
      merged.splice(index > 0 ? merged.indexOf(list[index - 1]!) + 1 : first, 0, item);
    }
  }
  return merged;
}
