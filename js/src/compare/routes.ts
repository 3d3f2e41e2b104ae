// Compares what a route becomes in the browser.
import { type Both, changedLines, type Difference, mapBoth, onlyOn, sideNames, unshared } from './differences.js';
import type { Rendering } from './in-page.js';
import { compareModuleNames } from './modules.js';
import type { Output } from './output.js';
import { readSite, type Site } from './pages.js';
import { compareTrees, type TreeElement } from './tree.js';
import { type Visit, visitRoute, type VisitSettings } from './visit.js';

export interface RouteComparison {
  differences: Difference[];
  notes: string[];
  pictures: Both<Buffer | undefined>;
}

// Almost any change moves or resizes the elements around it.
const geometry =
  /(^| )(width|height|(inline|block)-size|(perspective|transform)-origin|top|right|bottom|left|inset-.*)$/;

function parseStyle(text: string | undefined): Map<string, string> {
  const lines = text?.split('\n') ?? [];
  return new Map(lines.map((line) => {
    const end = line.indexOf(': ');

    // A minifier may write either for a position.
    return [line.slice(0, end), line.slice(end + 2).replaceAll(/(?<![\d.])0%/g, '0px')];
  }));
}

function compareRenderings(where: string, renderings: Both<Rendering>): Difference[] {
  const styles: Difference[] = [];
  const sizes: Difference[] = [];
  const styleTexts = (pair?: Both<TreeElement>) => {
    return mapBoth(renderings, (rendering, side) => rendering.styles[pair?.[side].style ?? -1]);
  };

  const changes = compareTrees(mapBoth(renderings, ({ tree }) => tree), (what, pair, parents) => {
    const texts = styleTexts(pair);
    if (texts.official === texts.bellows) return;

    const own = mapBoth(texts, parseStyle);
    const above = mapBoth(styleTexts(parents), parseStyle);
    const changed = [...new Set([...own.official.keys(), ...own.bellows.keys()])].filter((name) => {
      const isAsInParent = sideNames.every((side) => own[side].get(name) === above[side].get(name));
      return own.official.get(name) !== own.bellows.get(name) && !isAsInParent;
    });
    if (changed.length === 0) return;

    // Dozens of properties follow `color`.
    const followsColor = (name: string) => sideNames.every((side) => own[side].get(name) === own[side].get('color'));
    const causes = changed.filter((name) => !geometry.test(name) && (name === 'color' || !followsColor(name)));
    const shown = causes.length > 0 ? causes : changed;
    const values = mapBoth(own, (style) => shown.map((name) => `${name}: ${style.get(name) ?? 'none'}`).join('; '));
    const isGeometry = changed.every((name) => geometry.test(name));
    (isGeometry ? sizes : styles).push({ kind: 'style', where, what, ...values });
  });

  const found = changes.map(({ isText, ...rest }): Difference => ({ kind: isText ? 'text' : 'dom', where, ...rest }));
  if (found.length + styles.length > 0) return [...found, ...styles];

  // The trees leave out the spaces between elements, which the visible text has.
  const lines = changedLines(mapBoth(renderings, ({ text }) => text.split('\n')));
  if (lines.length === 0) return sizes;
  return lines.map((values) => ({ kind: 'text', where, what: 'the visible text', ...values }));
}

function compareVisits(where: string, visits: Both<Visit>, hasAmdModules: boolean): Difference[] {
  const listed = (kind: 'error' | 'request', what: string, values: Both<string[]>): Difference[] => {
    return unshared(values).map(({ side, value }) => ({ kind, where, what, ...onlyOn(side, value) }));
  };
  const found = [
    ...listed('error', 'page error', mapBoth(visits, ({ errors }) => errors)),
    ...listed('request', 'failed request', mapBoth(visits, ({ failedRequests }) => failedRequests)),
  ];

  // Two pages that both hang have not been shown to agree.
  const { official, bellows } = mapBoth(visits, ({ rendering }) => rendering);
  if (!official || !bellows) {
    const values = mapBoth(visits, ({ failure }) => failure ?? 'loaded');
    return [{ kind: 'error', where, what: 'the page did not load', ...values }, ...found];
  }

  const addresses = mapBoth(visits, ({ address }) => address);
  if (addresses.official !== addresses.bellows) found.push({ kind: 'dom', where, what: 'the address', ...addresses });
  return [
    ...found,
    ...(hasAmdModules ? compareModuleNames(where, mapBoth(visits, ({ modules }) => modules)) : []),
    ...compareRenderings(where, { official, bellows }),
  ];
}

function pathOf(route: string, { rootUrl, usesHashLocation }: Site): string {
  const absolute = route.replace(/^\/?/, '/');
  const rest = absolute.startsWith(rootUrl) ? absolute.slice(rootUrl.length) : absolute.slice(1);
  return usesHashLocation && rest && !rest.includes('#') ? `${rootUrl}#/${rest}` : rootUrl + rest;
}

/** What a reader should know before trusting that two pages agree. */
function notesOn(where: string, visits: Both<Visit>): string[] {
  if (!visits.official.rendering || !visits.bellows.rendering) return [];
  const notes: string[] = [];
  if (!visits.official.hasSettled || !visits.bellows.hasSettled) {
    notes.push(`${where} kept loading or changing, and was compared as it stood.`);
  }
  if (!visits.official.rendering.text.trim()) notes.push(`${where} shows no text in the official build.`);
  for (const list of ['errors', 'failedRequests'] as const) {
    const shared = [...new Set(visits.official[list])].filter((text) => visits.bellows[list].includes(text));
    const more = shared.length > 1 ? ` (and ${shared.length - 1} more)` : '';
    if (shared.length > 0) notes.push(`${where} has this on both sides: ${shared.toSorted()[0]}${more}`);
  }
  return notes;
}

/** Says which part of a page a difference is about. */
function subjectOf({ kind, what, official, bellows }: Difference): string {
  return JSON.stringify([kind, what, kind === 'error' || kind === 'request' ? (official ?? bellows) : '']);
}

export async function compareRoute(
  route: string,
  outputs: Both<Output>,
  hasAmdModules: boolean,
  settings: VisitSettings,
): Promise<RouteComparison> {
  const where = `route ${route}`;
  const sites = mapBoth(outputs, (output) => readSite(output));
  const path = pathOf(route, sites.official);
  const official = await visitRoute(path, outputs.official, sites.official, settings);
  const bellows = await visitRoute(path, outputs.bellows, sites.bellows, settings);
  const visits = { official, bellows };
  const notes = notesOn(where, visits);

  let differences = compareVisits(where, visits, hasAmdModules);
  if (differences.length > 0 && official.rendering && bellows.rendering) {
    // What differs between two visits of the official build, such as a clock, says nothing about Bellows.
    const again = await visitRoute(path, outputs.official, sites.official, settings);
    const varying = new Set(compareVisits(where, { official, bellows: again }, hasAmdModules).map(subjectOf));
    const passedOver = differences.filter((difference) => varying.has(subjectOf(difference)));
    differences = differences.filter((difference) => !varying.has(subjectOf(difference)));
    if (passedOver.length > 0) {
      const more = passedOver.length > 1 ? ` (and ${passedOver.length - 1} more)` : '';
      notes.push(`${where}: not compared, as it varies in the official build too: ${passedOver[0]!.what}${more}`);
    }
  }
  return { differences, notes, pictures: mapBoth(visits, ({ picture }) => picture) };
}
