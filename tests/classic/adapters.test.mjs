// The globs and the adapters that work in memory, beside the real packages under the real Broccoli.
import assert from 'node:assert/strict';
import { globSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { decode } from '@jridgewell/sourcemap-codec';
import { scratchFolder, writeFiles } from '../support/apps.mjs';
import { bellows, fixtures } from '../support/paths.mjs';
import { seeded } from '../support/random.mjs';

const engine = (path) => import(join(dirname(bellows), 'js/engines', path));
const { adaptNodes } = await engine('adapters/index.js');
const { Builder } = await engine('broccoli/builder.js');
const { compileGlob } = await engine('broccoli/globs.js');
const { readGraph } = await engine('broccoli/graph.js');
const { Session } = await engine('session.js');

const requireClassic = createRequire(join(fixtures, 'classic/package.json'));
const seed = Number(process.env.FUZZ_SEED ?? 1);
const scale = Number(process.env.FUZZ_COUNT ?? 1000) / 1000;

/** One copy of each major version of a package that the fixtures have. */
function versionsOf(name) {
  const patterns = ['classic', 'classic-3.28'].flatMap((fixture) =>
    ['', '*/node_modules/', '@*/*/node_modules/'].map((nest) => join(fixtures, fixture, 'node_modules', nest, name)),
  );
  const copies = globSync(patterns)
    .toSorted()
    .map((folder) => [requireClassic(`${folder}/package.json`).version, folder]);
  return [...new Map(copies.map((copy) => [Number.parseInt(copy[0], 10), copy])).values()];
}

const folderNames = ['a', 'b', 'ab', '.dot', 'a.b'];
const fileNames = ['a.js', 'b.js', 'ab.css', '.hidden.js', 'x+y.js', 'a-b.hbs', 'js', 'B.js', '$a.js'];
const patternNames = [
  '*',
  '*',
  '**',
  '**',
  '*.js',
  '*.{js,css}',
  'a*',
  '*b*',
  '{a,b}',
  '.*',
  '{,a}b',
  'a**',
  '{a/b,ab}',
  '*.*',
];

const randomPath = (random) => [...random.some(3, () => random.pick(folderNames)), random.pick(fileNames)].join('/');

function randomPattern(random) {
  const name = (plain) => random.pick(random.chance(0.65) ? patternNames : plain);
  return [...random.some(2, () => name(folderNames)), name(fileNames)].join('/');
}

test('a compiled glob matches what Minimatch does, and never passes over a folder with a match', () => {
  const { Minimatch } = requireClassic('minimatch');
  const random = seeded(seed);
  let matches = 0;
  for (let count = 0; count < 3000 * scale; count++) {
    const pattern = randomPattern(random);
    const [ours, real] = [compileGlob(pattern), new Minimatch(pattern)];
    for (const path of Array.from({ length: 40 }, () => randomPath(random))) {
      assert.equal(ours.matches(path), real.match(path), `${pattern} on ${path}`);
      if (!real.match(path)) continue;
      matches++;
      const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
      assert.deepEqual(
        folders.filter((folder) => !ours.mayBeIn(folder)),
        [],
        `${pattern} on ${path}`,
      );
    }
  }
  assert.ok(matches > 3000 * scale, `${matches} matches`);
});

test('a pattern beyond `*`, `**` and plain braces is left to Minimatch', () => {
  const patterns = [
    'a?.js',
    '[ab].js',
    '!a',
    '#a',
    '+(a|b)',
    '{a}',
    '{1..3}',
    '{a,{b,c}}',
    'a\\*',
    './a',
    'a/../b',
    'a//b',
    'a/',
  ];
  assert.deepEqual(patterns.filter(compileGlob), []);
});

/** Each file's text, and null for each folder, through links. */
function contentOf(folder, prefix = '') {
  return Object.fromEntries(
    readdirSync(folder).flatMap((name) => {
      const path = join(folder, name);
      if (!statSync(path).isDirectory()) return [[prefix + name, readFileSync(path, 'utf8')]];
      return [[prefix + name, null], ...Object.entries(contentOf(path, `${prefix}${name}/`))];
    }),
  );
}

async function resultOf(makeBuilder) {
  let builder;
  try {
    await (builder = makeBuilder()).build();
    return contentOf(builder.outputPath);
  } catch {
    return 'fails';
  } finally {
    await builder?.cleanup();
  }
}

/** Builds the nodes that `makeCase` gives both ways. Most must succeed, and have been worked out in memory. */
async function assertSame(count, makeCase, simplify = (content) => content) {
  const session = new Session({ root: scratchFolder() });
  const random = seeded(seed);
  const differences = [];
  let adapted = 0;
  for (let index = 0; index < count * scale; index++) {
    const { makeNode, description } = makeCase(random);
    const nodes = readGraph(makeNode());
    const ours = await resultOf(
      () => new Builder(nodes, { isWatching: false, adapt: () => adaptNodes(nodes, session) }),
    );
    const real = await resultOf(() => new (requireClassic('broccoli').Builder)(makeNode()));
    if (!isDeepStrictEqual(simplify(ours, real), simplify(real, real))) {
      differences.push(JSON.stringify({ ...description, ours: simplify(ours, real), real: simplify(real, real) }));
    }
    if (real !== 'fails' && nodes.at(-1).adapter) adapted++;
  }
  const shortest = differences.toSorted((a, b) => a.length - b.length).slice(0, 3);
  assert.equal(differences.length, 0, [`${differences.length} cases differ, such as:`, ...shortest].join('\n'));
  assert.ok(adapted > (count * scale) / 3, `${adapted} cases were adapted`);
}

function randomFolder(random, most, textOf = (path) => `${path} ${random.below(100)}`) {
  const paths = [...new Set(Array.from({ length: 1 + random.below(most) }, () => randomPath(random)))];
  const files = Object.fromEntries(paths.map((path) => [path, textOf(path)]));
  return { files, paths, folder: writeFiles(scratchFolder(), files) };
}

const sometimes = (random, options) => Object.fromEntries(Object.entries(options).filter(() => random.chance(0.4)));

for (const [version, home] of versionsOf('broccoli-funnel')) {
  test(`the funnel adapter picks and moves files as broccoli-funnel ${version} does`, async () => {
    const Funnel = requireClassic(home);
    await assertSame(150, (random) => {
      const { folder, paths } = randomFolder(random, 25);
      const rule = () =>
        random.chance(0.8) ? randomPattern(random) : random.pick([/\.js$/, (path) => path.includes('b'), '[ab].js']);
      const rules = () => [rule(), ...random.some(2, rule)];
      const picks = random.chance(0.15)
        ? { files: [...new Set(random.some(3, () => random.pick(paths)))] }
        : sometimes(random, {
            srcDir: random.pick(['a', '/a', 'a/b/', '.', '/', 'gone']),
            include: rules(),
            exclude: rules(),
          });
      const options = {
        ...picks,
        ...sometimes(random, {
          destDir: random.pick(['out', '/out/deep', 'out/', '/', '.']),
          allowEmpty: true,
          getDestinationPath: random.pick([(path) => `${path}.x`, (path) => `/moved/${path}`]),
        }),
      };

      // Version 1 fails when it has to make the root empty, which later ones allow.
      if (version.startsWith('1.') && !options.destDir?.includes('out')) delete options.allowEmpty;
      return { makeNode: () => new Funnel(folder, { ...options }), description: { options, paths } };
    });
  });
}

function removeCapitalized(folder) {
  for (const path of readdirSync(folder, { recursive: true })) {
    if (path.endsWith('B.js')) rmSync(join(folder, path));
  }
}

for (const [version, home] of versionsOf('broccoli-merge-trees')) {
  test(`the merge adapter overlays and refuses as broccoli-merge-trees ${version} does`, async () => {
    const merge = requireClassic(home);
    await assertSame(60, (random) => {
      const inputs = Array.from({ length: 1 + random.below(3) }, () => randomFolder(random, 6));

      // Version 1 refuses names that differ only by case even within one input, which later ones allow.
      if (version.startsWith('1.')) inputs.forEach(({ folder }) => removeCapitalized(folder));
      if (random.chance(0.15)) inputs.push({ paths: ['a'], folder: writeFiles(scratchFolder(), { a: 'a file' }) });
      const overwrite = random.chance(0.7);
      const description = { overwrite, inputs: inputs.map(({ paths }) => paths) };
      return {
        makeNode: () =>
          merge(
            inputs.map(({ folder }) => folder),
            { overwrite },
          ),
        description,
      };
    });
  });
}

/** A script of a few lines. Some have an inline map, in which each line has two segments. */
function randomScript(random, path) {
  const lines = random.some(3, () => `call(${random.below(100)});`);
  if (lines.length === 0 || random.chance(0.7)) return lines.join('\n') + random.pick(['', '\n']);
  const mappings = lines.map((_, line) => (line === 0 ? 'AAEA,KAAK' : 'AACL,KAAK')).join(';');
  const map = { version: 3, sources: [`${path}.ts`], sourcesContent: [`source of ${path}`], names: [], mappings };
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  return `${lines.join('\n')}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${data}`;
}

/**
 * A map as where it sends each call, since two right maps may be spelled differently.
 * The real one leaves out a file's last line if no line break ends it, so only the lines that it maps count.
 */
function withPlaces(content, real) {
  if (!content['out/all.map'] || !real['out/all.map']) return content;
  const { 'out/all.map': text, ...rest } = content;
  const { file, sources, sourcesContent, mappings } = JSON.parse(text);
  const [segments, realSegments] = [decode(mappings), decode(JSON.parse(real['out/all.map']).mappings)];
  const places = content['out/all.js'].split('\n').flatMap((line, index) => {
    const start = realSegments[index]?.length > 0 ? line.indexOf('call(') : -1;
    return (start < 0 ? [] : [start, start + 5]).map((column) => {
      const [, source, sourceLine, sourceColumn] = segments[index]?.findLast(([from]) => from <= column) ?? [];
      return [index, sources[source], sourceLine, sourceColumn, sourcesContent[source]].join(' | ');
    });
  });
  return { ...rest, file, places };
}

for (const [version, home] of versionsOf('broccoli-concat')) {
  for (const enabled of [false, true]) {
    const how = enabled ? 'with' : 'without';
    test(`the concat adapter joins files as broccoli-concat ${version} does, ${how} a source map`, async () => {
      const concat = requireClassic(home);
      await assertSame(
        100,
        (random) => {
          const { folder, files, paths } = randomFolder(random, 10, (path) => randomScript(random, path));
          const options = {
            outputFile: random.pick(['out/all.js', '/out/all.js']),
            inputFiles: [random.pick(['**/*', '**/*.js']), ...random.some(1, () => randomPattern(random))],
            sourceMapConfig: { enabled },
            ...sometimes(random, {
              headerFiles: [paths[0]],
              footerFiles: paths.slice(1).slice(-1),
              header: ';(function () {',
              footer: '})();',
              separator: '\n;',
              allowNone: true,
            }),
          };
          return { makeNode: () => concat(folder, structuredClone(options)), description: { options, files } };
        },
        withPlaces,
      );
    });
  }
}
