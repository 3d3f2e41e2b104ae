import assert from 'node:assert/strict';
import { runBellows } from './apps.mjs';

async function pagesFrom(words) {
  const { code, stdout: text } = await runBellows(undefined, [...words, '--help']);
  assert.equal(code, 0, words.join(' '));
  const section = (title) => text.split(`\n${title}:\n`)[1]?.split('\n\n')[0].trimEnd().split('\n') ?? [];
  const names = (title) => section(title).flatMap((line) => /^ {2}([\w-]+(?:, [\w-]+)*)/.exec(line)?.[1] ?? []).map((list) => list.split(', '));
  const page = { text, commands: names('Commands'), options: names('Options').flat(), examples: section('Examples').map((line) => line.trim()) };
  return [[words.join(' '), page], ...(await Promise.all(page.commands.map(([name]) => pagesFrom([...words, name])))).flat()];
}

/** The help of each command by its words, such as `codemod run`. The root's are empty. Each of `commands` is a name and its aliases. */
export const allHelpPages = async () => new Map(await pagesFrom([]));
