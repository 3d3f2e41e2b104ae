// Over seeded trees with links, and output paths drawn from them, no command changes a byte that it did not write.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { linkSync, mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import { checkOutput, publishOutput, stagingFolderFor } from '../../artifacts/bin/js/output-folder.js';
import { scratchFolder, writeFiles } from '../support/apps.mjs';
import { bellows } from '../support/paths.mjs';
import { seeded } from '../support/random.mjs';

const firstSeed = Number(process.env.FUZZ_SEED ?? 1);
const treeCount = Number(process.env.FUZZ_COUNT ?? 25);

const sourceFolders = ['src', 'app/components', 'tests/unit', 'public/img', 'config', 'lib/stamp', 'node_modules/a'];
const otherFolders = ['docs', 'docs/components', 'dist', 'dist/assets', 'out', '../site', '../site/assets'];

// The commands write files of these names, so that some collide.
const names = ['index.js', 'index.html', 'card.js', 'main.js', 'notes.txt'];

// What a command adds to `src` must not change what the addon's build writes.
const addon = { publicEntrypoints: ['index.js', 'components/card.js'], appReexports: [], keepAssets: [] };
const manifest = { name: 'kit', keywords: ['ember-addon'], 'ember-addon': { version: 2 }, bellows: { addon } };

/** Without Git, only the sources can be known for work, so only they get files. */
function makeTree(random) {
  const root = join(scratchFolder(), 'project');
  const hasGit = random.chance(0.7);
  const folders = [...sourceFolders, ...otherFolders];
  const files = random.some(14, () => `${random.pick(hasGit ? folders : sourceFolders)}/${random.pick(names)}`);
  writeFiles(root, {
    'package.json': manifest,
    'src/index.js': 'export const one = 1;',
    'src/components/card.hbs': '{{log 1}}',
    ...Object.fromEntries(files.map((path) => [path, `// ${path}\n`])),
  });

  const paths = ['.', '..', 'package.json', 'src/index.js', '.git/refs', ...folders, ...files];
  for (let count = random.below(7); count > 0; count--) {
    const place = join(root, random.pick(otherFolders), random.pick([...names, 'components', 'assets', '.']));
    const target = join(root, random.pick(paths));
    try {
      mkdirSync(dirname(place), { recursive: true });
      if (random.chance(0.15)) linkSync(target, place);
      else symlinkSync(relative(dirname(place), target) || '.', place);
      paths.push(relative(root, place));
    } catch {
      // The place is taken, or a hard link's target is no file.
    }
  }
  if (hasGit) execFileSync('sh', ['-c', 'git init -q --template= && git add --force .'], { cwd: dirname(root) });
  return { root, hasGit, paths };
}

/** Each file's text and each link's target. No link is followed. */
function snapshotOf(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return snapshotOf(path);
    return [[path, entry.isSymbolicLink() ? `-> ${readlinkSync(path)}` : readFileSync(path, 'latin1')]];
  });
}

function run(root, ...words) {
  const { status, stderr } = spawnSync(bellows, words, { cwd: root, encoding: 'utf8' });
  assert.ok(status === 0 || status === 1, stderr);
  assert.doesNotMatch(stderr, /Bellows failed/);
  return status === 0;
}

/** The steps that each kind of app takes around its bundler. */
function publishSite(root, folder, empties) {
  const output = { root, folder, sources: ['public'], empties };
  let staging;
  try {
    staging = stagingFolderFor(checkOutput(output));
    writeFiles(staging, { 'index.html': '<meta name="kit/config/environment">', 'assets/main.js': 'built' });
    publishOutput({ ...output, staging });
    return true;
  } catch (error) {
    assert.equal(error.code, 'BELLOWS', error);
    return false;
  } finally {
    if (staging) rmSync(staging, { recursive: true, force: true });
  }
}

const commands = {
  app: (root, path) => publishSite(root, path),
  addon: (root) => run(root, 'build'),
  'addon elsewhere': (root, path) => run(root, 'build', '--out-dir', path),
  compile: (root, path) => run(root, 'compile', 'src/index.js', 'src/components/card.hbs', '--out-dir', path),
  report: (root, path) => run(root, 'lint', 'src', '--rule', 'no-log:warn', '--format', 'json', '--output-file', path),
};

test('no command changes a byte that it did not write itself, and a refusal changes nothing', () => {
  const outcomes = new Set();
  for (let seed = firstSeed; seed < firstSeed + treeCount; seed++) {
    const random = seeded(seed * 7919);
    const { root, hasGit, paths } = makeTree(random);
    const isWork = ([path]) => hasGit || !/^(docs|dist|out|\.\.)(\/|$)/.test(relative(root, path));
    const work = snapshotOf(dirname(root)).filter(isWork);
    for (let step = 0; step < 12; step++) {
      const name = random.pick(Object.keys(commands));
      const path = random.pick(paths) + random.pick(['', '', '', '/new', `/${random.pick(names)}`]);
      const before = new Map(snapshotOf(dirname(root)));
      const hasWritten = commands[name](root, path);
      const after = new Map(snapshotOf(dirname(root)));
      const context = `FUZZ_SEED=${seed}, step ${step}: ${name} into ${path}`;
      assert.deepEqual(
        work.filter(([file, content]) => after.get(file) !== content),
        [],
        context,
      );
      if (!hasWritten) assert.deepEqual(after, before, context);
      outcomes.add(`${name} ${hasWritten}`);
    }
  }
  assert.equal(outcomes.size, 2 * Object.keys(commands).length, 'each command both wrote and refused');
});
