// Compares CSS rules and their order.
import { type Rule, ruleText, sortEqualNeighbours } from './css-rules.js';
import {
  align,
  type Both,
  type Difference,
  groupBy,
  mapBoth,
  onlyOn,
  otherSide,
  sideNames,
  unshared,
} from './differences.js';

/** One difference for each selector whose declarations are not the same. */
function changedSelectors(where: string, rules: Both<Rule[]>): Difference[] {
  const bySelector = mapBoth(rules, (list) => groupBy(list, ({ selector }) => selector));
  const selectors = new Set(sideNames.flatMap((side) => [...bySelector[side].keys()]));
  return [...selectors].flatMap((selector): Difference[] => {
    const declarations = mapBoth(bySelector, (groups) => groups.get(selector)?.flatMap((rule) => rule.declarations));
    const { official, bellows } = declarations;
    if (!official || !bellows) {
      const text = (official ?? bellows)!.join('; ') || 'present';
      return [{ kind: 'css', where, what: selector, ...onlyOn(official ? 'official' : 'bellows', text) }];
    }

    const changed = unshared({ official, bellows });
    const values = mapBoth(declarations, (_list, side) => {
      return changed.filter((one) => one.side === side).map(({ value }) => value).join('; ') || null;
    });
    return changed.length > 0 ? [{ kind: 'css', where, what: selector, ...values }] : [];
  });
}

/** Of a rule that is repeated, only the last counts in the cascade. */
function lastOfEach(rules: Rule[]): Rule[] {
  const last = new Map(rules.map((rule, index) => [ruleText(rule), index]));
  return rules.filter((rule, index) => last.get(ruleText(rule)) === index);
}

/** The rules that both sides have, but in different places. */
function movedRules(where: string, rules: Both<Rule[]>): Difference[] {
  const texts = mapBoth(rules, (list) => new Set(list.map(ruleText)));
  const shared = mapBoth(rules, (list, side) => {
    const kept = lastOfEach(list).filter((rule) => texts[otherSide(side)].has(ruleText(rule)));
    return sortEqualNeighbours(kept).map(ruleText);
  });
  const moved = align(shared, String).filter(({ isEqual, official }) => !isEqual && official.length > 0);
  return moved.map(({ official: [first, ...rest] }) => {
    const places = mapBoth(shared, (list) => {
      const before = list[list.indexOf(first!) - 1];
      return before ? `after ${before}` : 'first';
    });
    const what = `the order of ${first}${rest.length > 0 ? ` and ${rest.length} more` : ''}`;
    return { kind: 'css', where, what, ...places };
  });
}

export function compareSheets(where: string, rules: Both<Rule[]>): Difference[] {
  const found = [...changedSelectors(where, rules), ...movedRules(where, rules)];
  if (found.length > 0) return found;

  // What is left: declarations in another order, or in another rule with the same selector.
  return align(mapBoth(rules, lastOfEach), ruleText)
    .filter(({ isEqual }) => !isEqual)
    .map((stretch) => mapBoth(stretch, (list) => list.map(ruleText).join('\n') || null))
    .map((values) => ({ kind: 'css', where, what: 'the order of declarations', ...values }));
}

/**
 * Each side has lists of rules whose order is known: one for each chunk, or for the chunks that a page links.
 * Together they must say the same, and two rules that share a list on both sides must keep their order.
 */
export function compareChunkSheets(lists: Both<Rule[][]>): Difference[] {
  const where = 'CSS chunks';
  const found = changedSelectors(where, mapBoth(lists, (all) => all.flat()));
  const bellowsTexts = lists.bellows.map((list) => new Set(list.map(ruleText)));
  for (const official of lists.official) {
    const texts = official.map(ruleText);
    for (const [index, bellows] of lists.bellows.entries()) {
      const overlaps = texts.some((text) => bellowsTexts[index]!.has(text));
      if (overlaps) found.push(...movedRules(where, { official, bellows }));
    }
  }
  return found;
}
