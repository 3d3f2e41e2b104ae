// A failed build says whose code is at fault, and leaves the old output whole.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { addon } from '../support/addons.mjs';
import { writeFiles } from '../support/apps.mjs';
import { classicApp, tryBuild } from '../support/classic-apps.mjs';

async function assertFails(root, ...messages) {
  writeFiles(root, { 'dist/index.html': 'old' });
  const before = readdirSync(root);
  const { code, stderr } = await tryBuild(root);
  for (const message of messages) assert.match(stderr, message);
  assert.doesNotMatch(stderr, /\n +at |bellows-broccoli/);
  assert.deepEqual([code, readdirSync(join(root, 'dist')), readdirSync(root)], [1, ['index.html'], before]);
  assert.equal(readFileSync(join(root, 'dist/index.html'), 'utf8'), 'old');
}

const fail = "throw new Error('out of cheese');";
for (const [when, hooks] of [
  ['as it is included', `\nincluded() { ${fail} }`],
  [
    'in a Broccoli node',
    `postprocessTree: (type, tree) => type !== 'all' ? tree :
    new (class extends require('broccoli-plugin') { build() { ${fail} } })([tree])`,
  ],
  ['after the build', `\npostBuild() { ${fail} }`],
]) {
  test(`an addon that throws ${when} is named`, async () => {
    const root = classicApp({ uses: ['dairy'], files: addon('dairy', hooks) });
    await assertFails(root, /The addon dairy failed: index\.js:2:\d+: out of cheese/);
  });
}

test('a build file that throws is named, with the line', async () => {
  await assertFails(classicApp({ steps: fail }), /ember-cli-build\.js:4:\d+: out of cheese/);
});

test('a missing Ember CLI is an error that says what to install', async () => {
  const root = writeFiles(classicApp(), { 'node_modules/ember-cli': null });
  await assertFails(root, /its own Ember CLI, which is not installed[^]*npm install --save-dev ember-cli/);
});

test("syntax errors in a script and in a co-located template are named by the user's file and line", async () => {
  const files = {
    'app/utils/torn.js': '// One\n// Two\nexport default (;\n',
    'app/components/card.js':
      "import Component from '@glimmer/component';\nexport default class extends Component {}\n",
    'app/components/card.hbs': '<p>\n  one\n  two\n  </b>\n',
  };
  await assertFails(
    classicApp({ files }),
    /(^|\s)app\/utils\/torn\.js:3:\d+/,
    /(^|\s)app\/components\/card\.hbs:4:\d+/,
  );
});

test('an import of a dependency that is not installed is named', async () => {
  await assertFails(classicApp({ uses: ['gone'], files: { 'app/utils/a.js': "import 'gone';" } }), /\bgone\b/);
});

test("a Sass error is named by the user's file and line", async () => {
  const files = { 'app/styles/app.css': null, 'app/styles/app.scss': 'p {\n  color: $gone;\n}\n' };
  const root = classicApp({ fixture: 'classic-addons', uses: ['ember-cli-sass'], files });
  await assertFails(root, /Undefined variable[^]* app\/styles\/app\.scss 2:10/);
});
