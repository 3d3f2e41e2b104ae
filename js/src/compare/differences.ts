// What a comparison finds, and the helpers that every part of it shares.
import { diffArrays } from 'diff';

export const sideNames = ['official', 'bellows'] as const;
export type Side = (typeof sideNames)[number];
export type Both<Value> = Record<Side, Value>;

export const sideTitles: Both<string> = { official: 'the official build', bellows: "Bellows' build" };

export type Kind =
  | 'build'
  | 'file'
  | 'page'
  | 'css'
  | 'module'
  | 'error'
  | 'request'
  | 'text'
  | 'dom'
  | 'style'
  | 'test';

export interface Difference {
  kind: Kind;
  /** A file, a route or a build. */
  where: string;
  /** The element, rule, module or test. */
  what: string;
  /** Null on a side that lacks it. */
  official: string | null;
  bellows: string | null;
}

export function mapBoth<From, To>(both: Both<From>, change: (value: From, side: Side) => To): Both<To> {
  return { official: change(both.official, 'official'), bellows: change(both.bellows, 'bellows') };
}

export const otherSide = (side: Side): Side => (side === 'official' ? 'bellows' : 'official');

export function onlyOn(side: Side, value: string): Both<string | null> {
  return { official: null, bellows: null, [side]: value };
}

/** The values that one side has and the other lacks. */
export function unshared(values: Both<Iterable<string>>): { side: Side; value: string }[] {
  const sets = mapBoth(values, (list) => new Set(list));
  return sideNames.flatMap((side) => {
    const alone = [...sets[side]].filter((value) => !sets[otherSide(side)].has(value));
    return alone.map((value) => ({ side, value }));
  });
}

export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

/** A part of two lists. If it is equal, its items pair up by position. */
export interface Stretch<Item> extends Both<Item[]> {
  isEqual: boolean;
}

/** Lines up two lists by their items' keys. */
export function align<Item>(lists: Both<Item[]>, keyOf: (item: Item) => string): Stretch<Item>[] {
  const keys = mapBoth(lists, (list) => list.map(keyOf));

  // Long lists with little in common would take minutes. They differ in any case.
  const changes = diffArrays(keys.official, keys.bellows, { maxEditLength: 4000 });
  if (!changes) return [{ ...lists, isEqual: false }];

  const stretches: Stretch<Item>[] = [];
  const next = { official: 0, bellows: 0 };
  for (const { added, removed, count } of changes) {
    const isEqual = !added && !removed;
    if (stretches.at(-1)?.isEqual !== isEqual) stretches.push({ official: [], bellows: [], isEqual });
    const stretch = stretches.at(-1)!;
    for (const side of isEqual ? sideNames : [added ? 'bellows' as const : 'official' as const]) {
      stretch[side] = stretch[side].concat(lists[side].slice(next[side], next[side] + count));
      next[side] += count;
    }
  }
  return stretches;
}

/** The stretches of two lists of lines that differ. */
export function changedLines(lines: Both<string[]>): Both<string | null>[] {
  return align(lines, String)
    .filter(({ isEqual }) => !isEqual)
    .map((stretch) => mapBoth(stretch, (part) => (part.length > 0 ? part.join('\n') : null)));
}
