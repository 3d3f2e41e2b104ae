import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeApp, runBellows } from '../support/apps.mjs';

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
