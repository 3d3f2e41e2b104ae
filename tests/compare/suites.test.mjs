import assert from 'node:assert/strict';
import { chmodSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';
import { until, writeFiles } from '../support/apps.mjs';
import { browserPath } from '../support/browser.mjs';
import { requireStock } from '../support/paths.mjs';
import { compare, handMadeApp, page, reportOf, startCompare } from './support.mjs';

const suite = (code) => ({
  'index.html': page('Shop'),
  'qunit.js': readFileSync(requireStock.resolve('qunit')),
  'tests/index.html': page(['testem', 'qunit', 'tests'].map((name) => `<script src="/${name}.js"></script>`).join('')),
  'tests.js': `Testem.hookIntoTestFramework(); QUnit.module('cart');
    const check = (name, isRight = true) => QUnit.test(name, (assert) => assert.ok(isRight, 'wrong'));
    ${code}`,
});

test("it lists the tests whose results differ, under a /pattern/ and with Testem's query", async () => {
  const shared = "check('a+b', QUnit.urlParams.shop === true); check('fails', false);";
  const root = handMadeApp(
    suite(`${shared} check('adds'); check('lost'); check('skips'); check('unwanted');`),
    suite(`${shared} check('adds', false); QUnit.skip('skips'); check('unwanted', false);`),
    { 'testem.js': "console.log('Hello'); module.exports = { test_page: 'tests/index.html?hidepassed&shop' };" },
  );
  const filter = '/: (a\\+b|adds|lost|skips|fails)$/';
  const { code, lines, tests, builds } = await compare(root, { tests: true, filter });
  assert.deepEqual(lines, [
    'test | tests | cart: adds | passed | failed: wrong',
    'test | tests | cart: lost | passed | ',
    'test | tests | cart: skips | passed | skipped',
  ]);
  assert.deepEqual([code, tests.official.passed, tests.official.failed], [1, 4, 1]);
  assert.deepEqual(builds.map(({ mode }) => mode), ['production', 'test']);
});

test('tests may mock their API with a service worker', async () => {
  const mocking = suite(`QUnit.test('mocked', async (assert) => {
    await navigator.serviceWorker.register('/mock.js');
    await new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve));
    assert.equal(await (await fetch('/api')).text(), 'mocked');
  });`);
  mocking['mock.js'] = `onactivate = () => clients.claim();
    onfetch = (event) => event.request.url.endsWith('/api') && event.respondWith(new Response('mocked'));`;
  const { code, tests } = await compare(handMadeApp(mocking), { tests: true, timeout: '20' });
  assert.deepEqual([code, tests.official.passed, tests.bellows.passed], [0, 1, 1]);
});

test('no tests on either side is not agreement', async () => {
  const { code, lines } = await compare(handMadeApp(suite("check('adds');")), { tests: true, filter: 'absent' });
  assert.equal(code, 1);
  assert.deepEqual(lines, ['error | tests | the tests did not run to their end | no test ran | no test ran']);
});

test('a test that hangs the page is named, and so is an error that keeps QUnit from starting', async () => {
  const root = handMadeApp(
    suite("check('adds'); QUnit.test('spins', () => new Promise(() => setTimeout(() => { for (;;); }, 100)));"),
    { 'qunit.js': "throw new Error('Oops');" },
  );
  const [{ official, bellows }, ...rest] = (await compare(root, { tests: true, timeout: '4' })).differences;
  assert.equal(official, 'nothing happened for 4 s in the test "cart: spins"');
  assert.equal(bellows, 'nothing happened for 4 s before the first test; the page threw: Oops');
  assert.deepEqual(rest, []);
});

test('a browser that dies ends its run, and the other side gets a new one', async (t) => {
  let isWaiting = false;
  const server = createServer(() => (isWaiting = true));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  t.after(() => server.close().closeAllConnections());

  const waits = `QUnit.test('waits', () => fetch('http://127.0.0.1:${server.address().port}'));`;
  const root = handMadeApp(suite(waits), suite("check('waits');"));
  writeFiles(root, { chrome: `#!/bin/sh\necho $$ > "${root}/pid"\nexec "${browserPath}" "$@"\n` });
  chmodSync(join(root, 'chrome'), 0o755);
  const running = startCompare(root, { tests: true }, { CHROME_BIN: join(root, 'chrome') });
  await until(() => isWaiting, 'the test to start');
  process.kill(Number(readFileSync(join(root, 'pid'), 'utf8')), 'SIGKILL');

  const [{ official, bellows }] = (await reportOf(running)).differences;
  assert.match(official, /^the browser ended /);
  assert.equal(bellows, 'ran to the end');
});
