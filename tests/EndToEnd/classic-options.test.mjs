// The build addons of a classic app, whose work Bellows does in their place.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { addon, dependingOn } from '../support/addons.mjs';
import { buildWithBellows, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, waitFor } from '../support/browser.mjs';
import { filesUnder } from '../support/paths.mjs';
import { makeClassicApp, withBuildOptions } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const read = (...path) => readFileSync(join(...path), 'utf8');
const joined = (dist, pattern) => filesUnder(dist, pattern).map((file) => read(file)).join('\n');
const attribute = (tag, name) => new RegExp(`\\s(?:${name})="([^"]*)"`).exec(tag)?.[1];
const linksOf = (dist) => read(dist, 'index.html').match(/<script[^>]* src=[^>]*>|<link[^>]*"stylesheet"[^>]*>/g).map((tag) => ({ tag, url: attribute(tag, 'src|href'), integrity: attribute(tag, 'integrity') }));

function isHashOf(integrity, file) {
  const [algorithm, hash] = integrity.split(' ')[0].split('-');
  return createHash(algorithm).update(readFileSync(file)).digest('base64') === hash;
}

test('with ember-cli-sri, a page has the hash of each of its scripts, unless the tag has an `integrity`', async () => {
  const tags = '<script src="{{rootURL}}own.js"></script><script integrity="" src="{{rootURL}}spared.js"></script>';
  const root = writeFiles(makeClassicApp(), { 'public/own.js': 'window.own = 1;', 'public/spared.js': 'window.spared = 1;', 'app/index.html': (html) => html.replace('</body>', `${tags}</body>`) });
  const dist = await buildWithBellows(root);
  const [spared, hashed] = [true, false].map((wanted) => linksOf(dist).filter(({ url }) => /spared|\.css$/.test(url) === wanted));
  assert.deepEqual(spared.map(({ integrity }) => integrity), ['', '', '']);
  assert.ok(hashed.length >= 3);
  assert.deepEqual(hashed.filter(({ url, integrity }) => !integrity || !isHashOf(integrity, join(dist, url))), []);
  await waitFor(await openBuild(browser, dist), '#tally');

  const onHost = "fingerprint: { prepend: 'https://cdn.example/' },";
  await buildWithBellows(writeFiles(root, withBuildOptions(`${onHost} /* SRI */`)));
  assert.deepEqual(linksOf(dist).filter(({ integrity }) => integrity), []);

  await buildWithBellows(writeFiles(root, { 'ember-cli-build.js': (text) => text.replace('/* SRI */', "SRI: { crossorigin: 'anonymous' },") }));
  const own = linksOf(dist).find(({ url }) => url.includes('own'));
  assert.deepEqual([attribute(own.tag, 'crossorigin'), isHashOf(own.integrity, join(dist, new URL(own.url).pathname))], ['anonymous', true]);

  await buildWithBellows(writeFiles(root, { 'ember-cli-build.js': (text) => text.replace(onHost, '').replace('crossorigin', 'enabled: false, $&') }));
  assert.deepEqual(linksOf(dist).filter(({ integrity }) => integrity), []);
});

test('the options of the minifiers and of source maps are honoured', async () => {
  const root = writeFiles(makeClassicApp(), {
    ...withBuildOptions("'ember-cli-terser': { terser: { keep_classnames: true } },"),
    'app/utils/named.js': 'class SpelledOut {}\nexport default (longParameter) => [new SpelledOut().constructor.name, longParameter];',
    'app/styles/app.css': '.spaced {\n  margin: 0px;\n}\n',
  });
  const dist = await buildWithBellows(root);
  const look = () => [joined(dist, /\.js$/).includes('longParameter'), joined(dist, /\.css$/).includes('.spaced {'), joined(dist, /\.map$/).includes('longParameter')];
  assert.deepEqual(look(), [false, false, false]);
  const page = await openBuild(browser, dist);
  await waitFor(page, '#tally');
  assert.equal(await page.evaluate(() => window.require('stock-classic/utils/named').default()[0]), 'SpelledOut');

  await buildWithBellows(writeFiles(root, { 'ember-cli-build.js': (text) => text.replace('terser: {', 'enabled: false, $&') }));
  assert.deepEqual(look(), [true, false, false]);

  await buildWithBellows(writeFiles(root, { 'ember-cli-build.js': (text) => text.replace("'ember-cli-terser': { enabled: false,", "minifyCSS: { enabled: false }, sourcemaps: { enabled: true }, 'ember-cli-terser': {") }));
  assert.deepEqual(look(), [false, true, true]);

  await buildWithBellows(writeFiles(root, { 'ember-cli-build.js': (text) => text.replace('sourcemaps: {', "$& extensions: ['css'],") }));
  assert.deepEqual(look(), [false, true, false]);
});

test("an addon may add to the lists of broccoli-asset-rev's options, which the app has not set", async () => {
  const root = writeFiles(makeClassicApp(), {
    ...dependingOn('fonts'),
    ...addon('fonts', "included(app) { app.options.fingerprint.exclude.push('kept.png'); app.options.fingerprint.extensions.push('woff'); }", {}, { 'ember-addon': { after: 'broccoli-asset-rev' } }),
    'public/kept.png': 'kept',
    'public/face.woff': 'face',
  });
  const dist = await buildWithBellows(root);
  assert.deepEqual([read(dist, 'kept.png'), read(dist, `face-${createHash('md5').update('face').digest('hex')}.woff`)], ['kept', 'face']);
  await buildWithBellows(root, 'development');
  assert.equal(read(dist, 'face.woff'), 'face');
});
