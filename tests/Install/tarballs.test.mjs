import assert from 'node:assert/strict';
import { readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { run, scratchFolder, until } from '../support/apps.mjs';
import { assertBuildsAnApp, makeWorkspace, succeed } from '../support/install.mjs';
import { fixtures, repository } from '../support/paths.mjs';

const packages = scratchFolder();
await succeed(process.execPath, ['scripts/pack-npm.mjs', packages], { cwd: repository });
const tarballs = readdirSync(packages).map((name) => join(packages, name));

// Whatever asks for .NET gets a command that fails.
const failing = scratchFolder();
writeFileSync(join(failing, 'dotnet'), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
const withoutDotnet = { PATH: `${failing}${delimiter}${process.env.PATH}`, DOTNET_ROOT: '/nowhere' };
const useApi = "import { Preprocessor } from 'ember-bellows/content-tag'; console.log(new Preprocessor().parse('<template>hi</template>')[0].contents)";

test('under npm the command is the native file itself, and builds an official app', async () => {
  const workspace = makeWorkspace();
  await succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...tarballs], { cwd: workspace, env: withoutDotnet });
  const command = join(workspace, 'node_modules/.bin/bellows');
  assert.match(realpathSync(command), /@ember-bellows\/[^/]+\/bellows$/);
  const root = await assertBuildsAnApp(workspace, command, withoutDotnet);
  assert.equal(await succeed(process.execPath, ['--input-type=module', '-e', useApi], { cwd: workspace }), 'hi\n');

  // The launcher passes on input, exit codes and signals, also on a Node that cannot replace its process.
  const launcher = join(workspace, 'node_modules/ember-bellows/artifacts/bin/js/launcher.cjs');
  const asOldNode = ['--import', 'data:text/javascript,delete process.execve'];
  for (const flags of [[], asOldNode]) {
    const { code, stdout } = await run(process.execPath, [...flags, launcher, 'lint', '-', '--rule', 'no-log:error'], { cwd: root, input: '{{log 1}}' });
    assert.deepEqual([code, /no-log/.test(stdout)], [1, true]);
  }
  const serving = run(process.execPath, [...asOldNode, launcher, 'serve', '--port', '0'], { cwd: root });
  await until(() => /http:\/\//.test(serving.soFar.output), () => serving.soFar.output);
  serving.child.kill('SIGTERM');
  await serving;

  rmSync(join(workspace, 'node_modules/@ember-bellows'), { recursive: true });
  const { code, stderr } = await run(process.execPath, [launcher, '--version']);
  assert.deepEqual([code, /^error {2}The package @ember-bellows\/\S+, which holds/.test(stderr)], [1, true]);
});

test('under pnpm it builds an official app', async () => {
  const workspace = makeWorkspace();
  await succeed(join(fixtures, 'oracles/node_modules/.bin/pnpm'), ['add', '--prefer-offline', ...tarballs], { cwd: workspace, env: withoutDotnet });
  await assertBuildsAnApp(workspace, join(workspace, 'node_modules/.bin/bellows'), withoutDotnet);
  assert.equal(await succeed(process.execPath, ['--input-type=module', '-e', useApi], { cwd: workspace }), 'hi\n');
});
