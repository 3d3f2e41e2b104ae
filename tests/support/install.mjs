import assert from 'node:assert/strict';
import { join } from 'node:path';
import { makeApp, run, scratchFolder, writeFiles } from './apps.mjs';
import { launchBrowser, openBuild, waitFor } from './browser.mjs';

export async function succeed(command, args, options) {
  const { code, output, stdout } = await run(command, args, options);
  assert.equal(code, 0, output);
  return stdout;
}

/** A package to install Bellows into. Its path has a space and a letter that is not ASCII. */
export function makeWorkspace() {
  return writeFiles(join(scratchFolder(), 'tëam space'), { 'package.json': { name: 'team', private: true } });
}

/** Builds an untouched official app inside the workspace, and opens it. */
export async function assertBuildsAnApp(workspace, command, env) {
  const root = makeApp({ root: join(workspace, 'shop'), files: { 'app/templates/application.gts': '<template><h1 id="title">{{if true "Installed"}}</h1></template>' } });
  await succeed(command, ['build'], { cwd: root, env });
  const browser = await launchBrowser();
  try {
    const page = await openBuild(browser, join(root, 'dist'));
    await waitFor(page, '#title');
    assert.deepEqual([await page.innerText('#title'), page.errors], ['Installed', []]);
  } finally {
    await browser.close();
  }
  return root;
}
