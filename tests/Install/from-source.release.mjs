// Each of these compiles Bellows again, which takes minutes, so `scripts/test-release` runs them and `scripts/test` does not.
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertBuildsAnApp, makeWorkspace, succeed } from '../support/install.mjs';
import { repository } from '../support/paths.mjs';

test('installed from the last commit, it builds itself and then an official app', async () => {
  const workspace = makeWorkspace();
  await succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `git+${pathToFileURL(repository)}`], { cwd: workspace });
  await assertBuildsAnApp(workspace, join(workspace, 'node_modules/.bin/bellows'));
});

test('the .NET tool builds an official app', async () => {
  const workspace = makeWorkspace();
  await succeed(join(repository, 'scripts/pack'), []);
  await succeed('dotnet', ['tool', 'install', 'Bellows', '--tool-path', 'tools', '--source', join(repository, 'artifacts/packages')], { cwd: workspace });
  await assertBuildsAnApp(workspace, join(workspace, 'tools/bellows'));
});
