// The result of a comparison, and its text for a terminal.
import { seconds } from '../messages.js';
import { type Both, type Difference, groupBy, mapBoth, sideNames } from './differences.js';
import type { TestCounts } from './tests.js';

export interface Report {
  same: boolean;
  /** A time is null for a build that was made earlier. */
  builds: { mode: string; seconds: Both<number | null> }[];
  /** The official build's number of files, or null if the files were not compared. */
  files: number | null;
  routes: { route: string; pictures: Both<string | null> }[];
  tests: Both<TestCounts> | null;
  /** Where the builds or pictures were kept. */
  folder: string | null;
  notes: string[];
  differences: Difference[];
}

const mostOfOneKind = 25;
const widest = 240;

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A page's text must not steer the terminal, or pass for a line of the report. */
function plain(text: string): string {
  return text.replaceAll(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, (character) => {
    return character === '\n' ? '\\n' : `\\u${character.codePointAt(0)!.toString(16).padStart(4, '0')}`;
  });
}

/** Long values are cut down to where they start to differ. */
function excerpts(values: Both<string | null>): Both<string> {
  const { official, bellows } = values;
  let shared = 0;
  while (shared < (official?.length ?? 0) && official![shared] === bellows?.[shared]) shared++;
  const start = shared > widest / 2 ? shared - 40 : 0;
  return mapBoth(values, (value) => {
    if (value === null) return '(none)';
    const end = start + widest;
    const cut = `${start > 0 ? '…' : ''}${value.slice(start, end)}${value.length > end ? '…' : ''}`;
    return plain(cut) || '(empty)';
  });
}

function differenceLines(difference: Difference): string[] {
  const { kind, where, what } = difference;
  const heading = `${kind}  ${plain(where)}  ${plain(what)}`;
  if (kind === 'build') {
    const output = (difference.official ?? difference.bellows ?? '').split(/\r?\n/);
    return [heading, ...output.map((line) => `    ${plain(line.replaceAll('\t', '  '))}`), ''];
  }
  const values = excerpts(difference);
  return [heading, `    official: ${values.official}`, `    bellows:  ${values.bellows}`, ''];
}

function summaryLines({ builds, tests, routes, folder }: Report): string[] {
  const lines = builds.map(({ mode, seconds: times }) => {
    const shown = mapBoth(times, (time) => (time === null ? 'made earlier' : seconds(time * 1000)));
    return `Build for ${mode}: official ${shown.official}, Bellows ${shown.bellows}`;
  });
  for (const side of tests ? sideNames : []) {
    const { passed, failed, skipped, todo, seconds: time } = tests![side];
    const results = `${passed} passed, ${failed} failed, ${skipped + todo} skipped or todo`;
    lines.push(`Tests, ${side === 'official' ? side : 'Bellows'}: ${results}, in ${seconds(time * 1000)}`);
  }
  for (const { route, pictures } of routes) {
    const files = Object.values(pictures).filter((file) => file !== null);
    if (files.length > 0) lines.push(`Pictures of ${route}: ${files.join(' ')}`);
  }
  if (folder) lines.push(`Kept in ${folder}`);
  return lines.map(plain);
}

function verdict({ differences, files, routes, tests }: Report): string {
  if (differences.length > 0) {
    const kinds = [...groupBy(differences, ({ kind }) => kind)].map(([kind, list]) => `${list.length} ${kind}`);
    return `${counted(differences.length, 'difference')}: ${kinds.join(', ')}.`;
  }
  const compared = [counted(files ?? 0, 'file'), counted(routes.length, 'route')];
  if (tests) {
    const { passed, failed, skipped, todo } = tests.official;
    compared.push(counted(passed + failed + skipped + todo, 'test'));
  }
  return `No differences in ${compared.join(', ')}.`;
}

export function reportText(report: Report): string {
  const lines: string[] = [];
  for (const [kind, list] of groupBy(report.differences, (difference) => difference.kind)) {
    const shown = kind === 'test' ? list : list.slice(0, mostOfOneKind);
    lines.push(shown.flatMap(differenceLines).join('\n'));
    if (shown.length < list.length) {
      lines.push(`${kind}  and ${list.length - shown.length} more, which --format json lists\n`);
    }
  }
  const notes = report.notes.map((note) => `note  ${plain(note)}`);
  return [...lines, ...notes, ...summaryLines(report), verdict(report)].join('\n');
}
