import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { chromeOptions } from '../../artifacts/bin/js/commands/testem-chrome.js';
import { makeApp, runBellows, until, writeFiles } from '../support/apps.mjs';

const sums = `import { test } from 'qunit';
test('right sum', (assert) => assert.strictEqual(1 + 1, 2));
test('wrong sum', (assert) => assert.strictEqual(1 + 1, 3));`;
const withSums = makeApp({ files: { 'tests/unit/sum-test.js': sums } });

test("a new app's tests pass", async () => {
  const { code, output } = await runBellows(makeApp(), ['test']);
  assert.equal(code, 0, output);
  assert.match(output, /# pass +1\n/);
});

test('a failing test fails the run, unless the filter leaves it out', async () => {
  const all = await runBellows(withSums, ['test']);
  assert.equal(all.code, 1);
  assert.match(all.stdout, /not ok .*wrong sum/);
  const some = await runBellows(withSums, ['test', '--filter', 'right sum', '--reporter', 'xunit']);
  assert.equal(some.code, 0, some.output);
  assert.match(some.stdout, /^<testsuite [^>]*tests="1"/);
});

test('with --server, the tests run again after an edit', async (t) => {
  const heard = [];
  const listener = createServer((request, response) => response.end(String(heard.push(request.url)))).listen(0, '127.0.0.1').unref();
  await once(listener, 'listening');
  const saying = (word) => ({
    'tests/unit/say-test.js': `import { test } from 'qunit';
test('says', async (assert) => assert.ok(await fetch('http://127.0.0.1:${listener.address().port}/${word}', { mode: 'no-cors' })));`,
  });
  const headless = (text) => text.replace(' ci: [', ' dev: [').replace("cwd: 'dist',", 'port: 0,');
  const root = makeApp({ base: 'stock-js', files: { ...saying('first'), 'testem.cjs': headless } });
  const running = runBellows(root, ['test', '--server']);
  t.after(() => (running.child.kill(), running));

  await until(() => heard.includes('/first'), () => `the first run:\n${running.soFar.output}`);
  writeFiles(root, saying('second'));
  await until(() => heard.includes('/second'), () => `the second run:\n${running.soFar.output}`);
});

test("each of Testem's forms of browser_args reaches Chrome in its own mode", { skip: process.platform !== 'linux' }, () => {
  const argsOf = (Chrome) => chromeOptions({ launch_in_dev: ['Chrome'], browser_args: { Chrome } }, 'dev').browser_args.Chrome.filter((arg) => arg !== '--no-sandbox');
  assert.deepEqual(argsOf('--a'), ['--a']);
  assert.deepEqual(argsOf({ all: '--a', dev: ['--b'], ci: ['--c'] }), ['--a', '--b']);
  assert.deepEqual(argsOf({ mode: 'dev', args: ['--a'] }), ['--a']);
  assert.deepEqual(argsOf({ mode: 'ci', args: ['--a'] }), []);
});

for (const [what, root, args, env, message] of [
  ['no test at all', withSums, ['--filter', 'nothing'], {}, /No tests/],
  ['a missing browser', withSums, [], { CHROME_BIN: '/not/there' }, /browser that CHROME_BIN names/],
  ['a failed build', makeApp({ files: { 'tests/unit/broken-test.js': 'const = 1;' } }), [], {}, /broken-test\.js:1:7 {2}error/],
]) {
  test(`${what} is a clear failure`, async () => {
    const { code, output } = await runBellows(root, ['test', ...args], { env });
    assert.equal(code, 1);
    assert.match(output, message);
  });
}
