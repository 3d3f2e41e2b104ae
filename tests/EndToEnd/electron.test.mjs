import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { editJson, linkPackages, run, runBellows, until, writeFiles } from '../support/apps.mjs';
import { fail, newProject, read, succeed } from '../support/authoring.mjs';
import { repository } from '../support/paths.mjs';

// As much of Electron as the generated files call.
const electronUnderNode = `
  import { EventEmitter } from 'node:events';
  import { readFileSync } from 'node:fs';
  let serve;
  export const app = Object.assign(new EventEmitter(), {
    whenReady: async () => {},
    getAppPath: () => process.cwd(),
    exit: (code) => process.exit(code),
    quit() {
      let isPrevented = false;
      app.emit('will-quit', { preventDefault: () => (isPrevented = true) });
      if (!isPrevented) console.log('quit');
    },
  });
  export const dialog = {};
  export const net = { fetch: async (url) => new Response(readFileSync(new URL(url))) };
  export const protocol = { registerSchemesAsPrivileged() {}, handle: (_scheme, handler) => (serve = handler), unhandle: () => console.log('unserved') };
  export class BrowserWindow {
    async loadURL(url) {
      const page = await (await serve({ url: url + 'some/route' })).text();
      const script = await (await serve({ url: new URL(/src="(.+?)"/.exec(page)[1], url).href })).text();
      console.log('window', page.includes('<base href="/">'), script.includes('modulePrefix'));
    }
  }`;

const logging = (name, rest = '') => `export async function initialize() { await new Promise((done) => setTimeout(done, 5)); console.log('${name}'); }\nexport const cleanup = () => console.log('undo ${name}');\n${rest}`;
const own = (name) => `ember-electron/initializers/${name}.js`;

const root = await newProject('new desk');
await succeed(root, 'g electron');

test("the generated initializers fit Electron's published types", async () => {
  const checked = await newProject('new checked');
  await succeed(checked, 'g electron');
  linkPackages(checked, 'authoring', ['electron', '@types/node']);
  writeFiles(checked, {
    'runner.ts': `import { app } from 'electron';\nimport { run } from ${JSON.stringify(join(repository, 'js/src/runtime/electron.js'))};\nvoid run([], app);`,
    'tsconfig.json': { include: ['ember-electron/initializers', 'runner.ts'], compilerOptions: { strict: true, checkJs: true, noEmit: true, skipLibCheck: true, module: 'nodenext', types: ['node'] } },
  });
  const { code, output } = await run(join(repository, 'node_modules/.bin/tsc'), [], { cwd: checked });
  assert.equal(code, 0, output);
});

const start = () => run(process.execPath, ['main.mjs'], { cwd: join(root, 'dist/electron') });

async function buildAndStart() {
  await succeed(root, 'build --electron');
  return start();
}

test("initializers run in order, the app's replace an addon's, and cleanups run in reverse", async () => {
  writeFiles(root, {
    'package.json': editJson((json) => (json.devDependencies.tray = '*')),
    'config/environment.js': "export default () => { if (!process.env.EMBER_ELECTRON) throw new Error('not set'); return { modulePrefix: 'desk' }; };",
    'node_modules/electron/package.json': { name: 'electron', type: 'module', exports: './index.js' },
    'node_modules/electron/index.js': electronUnderNode,
    'node_modules/tray/package.json': { name: 'tray', keywords: ['ember-electron'] },
    [`node_modules/tray/${own('tray')}`]: logging('tray', "export const after = ['window'];"),
    [`node_modules/tray/${own('zero')}`]: logging('replaced'),
    [own('zero')]: logging('zero', "export const before = 'all';"),
    [own('end')]: "export const after = 'all';\nexport const initialize = (app) => void setTimeout(() => app.quit());",
  });
  const { code, output } = await buildAndStart();
  assert.deepEqual([code, output.trim().split('\n')], [0, ['zero', 'window true true', 'tray', 'undo tray', 'unserved', 'undo zero', 'quit']]);
  assert.match(read(root, 'dist/electron/app/index.html'), /src="\.\/assets/);
});

test('a failed start stops what comes after, and cleans up', async () => {
  writeFiles(root, { [own('window')]: "export const after = 'serve';\nexport const initialize = async () => { throw new Error('no screen'); };" });
  const { code, stdout, stderr } = await buildAndStart();
  assert.deepEqual([code, stdout], [1, 'zero\nunserved\nundo zero\n']);
  assert.match(stderr, /window failed: Error: no screen/);
});

test('a cycle or an unknown name is a build error', async () => {
  await fail(writeFiles(root, { [own('window')]: logging('window', "export const after = 'tray';") }), 'build --electron', /cycle: (tray → window → tray|window → tray → window)/);
  await fail(writeFiles(root, { [own('window')]: logging('window', "export const after = 'serv';") }), 'build --electron', /window.js:3:22.*`serv`[^]*`serve`/);
});

test('--watch outlives an error, and builds the main process again', async (context) => {
  writeFiles(root, { [own('window')]: logging('window', "export const after = 'absent';") });
  const watching = runBellows(root, ['build', '--electron', '--watch']);
  context.after(() => watching.child.kill());
  await until(() => /`absent`[^]*Watching/.test(watching.soFar.output), () => watching.soFar.output);
  writeFiles(root, { [own('window')]: logging('mended') });
  await until(() => watching.soFar.output.includes('Built for Electron'), () => watching.soFar.output);
  assert.match((await start()).stdout, /^mended$/m);
});
