import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { test } from 'node:test';
import { scratchFolder, writeFiles } from '../support/apps.mjs';
import { compareBlocks } from '../support/compare-blocks.mjs';
import { corpus, filesUnder } from '../support/paths.mjs';
import { randomTemplates } from '../support/random-templates.mjs';

const holdsTemplate = (file) => /\.(hbs|gjs|gts)$/.test(file) || /(ember-cli-htmlbars|inline-precompile|@ember\/template-compil\w+)['"]/.test(readFileSync(file, 'utf8'));
const corpusFiles = filesUnder(`${corpus}/`, /(?<!\.d)\.(hbs|g?[jt]s)$/).filter((file) => !relative(corpus, file).match(/(^|\/)(\.|node_modules\/)/) && holdsTemplate(file));

for (const [version, mode] of [['6.12', 'production'], ['7.3', 'production'], ['7.3', 'development']]) {
  test(`the corpus compiles to the blocks of Ember ${version} in ${mode}`, async (t) => {
    const { templates, refused, failures } = await compareBlocks(corpus, corpusFiles.map((file) => relative(corpus, file)), version, mode);
    t.diagnostic(`${corpusFiles.length - failures.length} of ${corpusFiles.length} files agree: ${templates} templates, ${refused} files refused`);
    assert.deepEqual(failures.map(({ file }) => file), []);
    assert.ok(templates > 1300);
  });
}

const imports = `import { Bound, bound, foo, x, y } from 'm';\n`;
const count = Number(process.env.FUZZ_COUNT ?? 400);
const versions = ['6.4', '6.8', '6.12', '7.0', '7.1', '7.2', '7.3', '7.4', '5.12', '4.12'];

// Listed in docs/compatibility.md.
const isRefusedForDeadBranch = ({ expected, text }) => expected === null && /#(in-element|-with-dynamic-vars)[^]*\{\{~?else[^]*\/\1/.test(text);
const isLaxInOldEmber = ({ file, actual, text }) =>
  (actual === null && file.endsWith('.gjs')) || /\sas(?!\s*\|)\b/.test(text);

for (const [index, version] of versions.entries()) {
  const mode = index % 2 ? 'production' : 'development';
  test(`random loose and strict templates compile, or are refused, as by Ember ${version} in ${mode}`, async () => {
    const files = {};
    for (const [number, text] of randomTemplates(index + Number(process.env.FUZZ_SEED ?? 1), count).entries()) {
      const strict = number % 4 === 1 ? `export default class { <template>${text}</template> }` : `export const a = <template>${text}</template>;`;
      files[number % 2 ? `${number}.gjs` : `${number}.hbs`] = number % 2 ? imports + strict : text;
    }
    const { templates, refused, failures } = await compareBlocks(writeFiles(scratchFolder(), files), Object.keys(files), version, mode);
    const isListed = (failure) => isRefusedForDeadBranch(failure) || (version === '4.12' && isLaxInOldEmber(failure));
    assert.deepEqual(failures.filter((failure) => !isListed(failure)).toSorted((a, b) => a.text.length - b.text.length).slice(0, 4), []);
    assert.ok(templates > count / 4 && refused > count / 10);
  });
}
