// The stylesheets of an app that Embroider hands to webpack: their order, their URLs and their Sass.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { addon, dependingOn, library } from '../support/addons.mjs';
import { buildWithBellows, linkPackages, writeFiles } from '../support/apps.mjs';
import { launchBrowser, openBuild, openPage, waitFor } from '../support/browser.mjs';
import { startServer } from '../support/dev-server.mjs';
import { makeWebpackApp, withBuildOptions } from '../support/team-apps.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const template = { 'app/templates/application.hbs': '<p id="out">{{imports}}</p>', 'app/helpers/imports.js': "export default () => 'text';" };

/** Checks the computed style of `#out`, built and served. A URL is given as its path. */
async function assertStyle(root, expected) {
  const check = async (page) => {
    await waitFor(page, '#out');
    const values = await page.$eval('#out', (out, names) => names.map((name) => getComputedStyle(out)[name].replace(/^url\("(.*)"\)$/, (_, url) => new URL(url).pathname)), Object.keys(expected));
    assert.deepEqual(values, Object.values(expected));
  };
  await check(await openBuild(browser, await buildWithBellows(root)));
  const server = await startServer(root);
  after(server.stop);
  await check(await openPage(browser, server.url));
}

test("a sheet that a script imports wins over vendor.css and the app's, and relative URLs start at assets/", async () => {
  const root = writeFiles(makeWebpackApp(), {
    ...template,
    ...dependingOn('kit', 'widget'),
    ...addon('kit', '', { 'addon/styles/addon.css': '#out { margin: 1px; list-style-image: url("../marks/dot.png") }' }),
    ...library('widget', { 'index.js': "import './widget.css'; export default 'text';", 'widget.css': '#out { margin-top: 2px; margin-left: 2px }' }),
    'app/helpers/imports.js': "import text from 'widget'; export default () => text;",
    'app/styles/app.css': '#out { margin-top: 3px; margin-bottom: 3px; background-image: url(images/back.png); font-family: "url(text)" }',
  });
  await assertStyle(root, { marginRight: '1px', marginLeft: '2px', marginTop: '2px', marginBottom: '3px', backgroundImage: '/assets/images/back.png', listStyleImage: '/marks/dot.png', fontFamily: '"url(text)"' });
});

test("the app's Sass partial takes the place of an addon's, and a partial's URLs stay as written", async () => {
  const root = writeFiles(makeWebpackApp(), {
    ...template,
    ...withBuildOptions("sassOptions: { includePaths: ['theme'] },"),
    ...dependingOn('kit', 'ember-cli-sass'),
    ...addon('kit', '', { 'app/styles/kit/_index.scss': '@import "sizes"; #out { margin-top: $gap }', 'app/styles/kit/_sizes.scss': '$gap: 1px;' }),
    'app/styles/kit/_sizes.scss': '$gap: 2px;',
    'app/styles/parts/_back.scss': '#out { background-image: url("images/back.png") }',
    'theme/deep/_far.scss': '@import "near"; #out { list-style-image: url(../marks/dot.png) }',
    'theme/deep/_near.sass': '#out\n  margin-left: 4px',
    'app/styles/app.css': null,
    'app/styles/app.scss': '@import "kit", "parts/back", "deep/far";',
  });
  writeFiles(root, addon('ember-cli-sass', ''));
  linkPackages(root, 'styles', ['sass']);
  await assertStyle(root, { marginTop: '2px', marginLeft: '4px', backgroundImage: '/assets/images/back.png', listStyleImage: '/marks/dot.png' });
});
