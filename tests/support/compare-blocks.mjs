import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runBellows } from './apps.mjs';
import { officialBlocks } from './official-templates.mjs';

/** Compiles a folder with both, and lists the files, of those given, on which they differ. */
export async function compareBlocks(root, files, version, mode) {
  const { stdout, stderr } = await runBellows(root, ['compile', '.', '--emit', 'wire', '--ember', version, '--mode', mode]);
  const ours = Map.groupBy(stdout.split('\n').filter(Boolean).map((line) => JSON.parse(line)), ({ file }) => file);
  const refused = new Set([...stderr.matchAll(/^(.+?)(?::\d+:\d+)? {2}error {2}/gm)].map((match) => match[1]));
  const official = await officialBlocks(version, mode);
  const score = { templates: 0, refused: 0, failures: [] };
  for (const file of files) {
    const text = readFileSync(join(root, file), 'utf8').replace(/^\uFEFF/, '');
    const expected = await official(file, text);
    const actual = refused.has(file) ? null : (ours.get(file) ?? []).map(({ block }) => block);
    score.templates += expected?.length ?? 0;
    score.refused += expected ? 0 : 1;
    if (JSON.stringify(expected) !== JSON.stringify(actual)) score.failures.push({ file, text, expected, actual });
  }
  return score;
}
