import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';
import { scratchFolder, writeFiles } from '../support/apps.mjs';
import { compare, configMeta, handMadeApp, page } from './support.mjs';

const shell = page('<main></main><script src="/shop/app.js"></script>', configMeta({ rootURL: '/shop/' }));
const app = (code) => ({
  'index.html': shell,
  'app.js': `const main = document.querySelector('main');\n${code}`,
});

test('it finds planted differences in a route, with pictures, and keeps what is in the folder', async () => {
  const render = (title, label, color, extra, modules) => app(`
    window._eai_r = { entries: ${JSON.stringify(modules)} };
    if (location.pathname === '/shop/cart') setTimeout(() => {
      main.innerHTML = '<h1>${title}</h1><a title="${label}">a</a><p class="note"><b>b</b></p>';
      document.styleSheets.length || document.head.append(document.createElement('style'));
      document.styleSheets[0].insertRule('p { color: ${color} }');
      ${extra}
    }, 900);`);
  const root = handMadeApp(
    render('Cart', 'one', 'red', '', { lodash: 1 }),
    render('Kart', 'two', 'blue', "main.append(new Image()); fetch('/absent.json?at=1'); throw new Error('Oops');", {}),
  );
  const outDir = writeFiles(scratchFolder(), { 'compare-1/mine.txt': 'mine' });
  const { code, lines, routes, folder } = await compare(root, { routes: ['/cart'], outDir });
  assert.equal(code, 1);
  assert.deepEqual(lines, [
    'error | route /cart | page error |  | Error: Oops',
    'request | route /cart | failed request |  | GET /absent.json: 404',
    'module | route /cart | lodash | defined | ',
    'text | route /cart | body > main > h1 | Cart | Kart',
    'dom | route /cart | body > main > a [title] | one | two',
    'dom | route /cart | body > main |  | <img>',
    'style | route /cart | body > main > p.note | color: rgb(255, 0, 0) | color: rgb(0, 0, 255)',
  ]);
  const signatures = Object.values(routes[0].pictures).map((file) => readFileSync(file).toString('latin1', 1, 4));
  assert.deepEqual(signatures, ['PNG', 'PNG']);
  assert.equal(folder, join(outDir, 'compare-2'));
  assert.deepEqual(readdirSync(folder), ['1-cart-bellows.png', '1-cart-official.png', 'bellows', 'official']);
  assert.deepEqual(readdirSync(join(outDir, 'compare-1')), ['mine.txt']);
});

test('ids, random numbers, the clock, the port and animations are not differences', async () => {
  const render = (id, name) => app(`
    main.id = 'ember${id}';
    main.textContent = [Math.random(), crypto.randomUUID(), new Date().toISOString().slice(0, 16), location.host];
    main.animate({ opacity: [0, 1] }, { duration: 777, iterations: Infinity });
    const ${name} = {};
    ${name}.save();`);
  const { code, lines, notes, folder } = await compare(handMadeApp(render(1, 'e'), render(234, 't')));
  assert.deepEqual([code, lines, folder], [0, [], null]);
  assert.deepEqual(notes, ['route / has this on both sides: TypeError: _.save is not a function']);
});

test('what varies in the official build too is noted, and hides nothing else', async () => {
  const render = (text) => app(`main.innerHTML = '<time>' + performance.timeOrigin + '</time><p>${text}</p>';`);
  const { lines, notes } = await compare(handMadeApp(render('a'), render('b')));
  assert.deepEqual(lines, ['text | route / | body > main > p | a | b']);
  assert.match(notes.join(), /varies in the official build too: body > main > time/);
});

test('a page that hangs is a difference', async () => {
  const { lines } = await compare(handMadeApp(app(''), app('for (;;);')), { timeout: '4' });
  assert.deepEqual(lines, ['error | route / | the page did not load | loaded | no answer in 4 s']);
});

// The test's own server stands for another host, at an address that is not one of the three that pages may reach.
const skip = process.platform !== 'linux' && 'only Linux has 127.0.0.2';

test('pages reach another host only if it is allowed, and a CDN is served from the build', { skip }, async (t) => {
  const seen = new Set();
  const server = createServer((request, response) => {
    seen.add(request.url);
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end();
  });
  let connections = 0;
  server.on('connection', () => connections++);
  await new Promise((resolve) => server.listen(0, '127.0.0.2', resolve));
  t.after(() => server.close());

  const host = `127.0.0.2:${server.address().port}`;
  const root = handMadeApp({
    'index.html': page(`<script src="http://${host}/cdn/assets/app.js"></script>`),
    'worker.js': `fetch('http://${host}/worker')`,
    'service.js': `fetch('http://${host}/service')`,
    'assets/app.js': `document.body.append('From the CDN');
      fetch('http://${host}/fetch').catch(() => {});
      new WebSocket('ws://${host}/socket');
      new Worker('/worker.js');
      navigator.serviceWorker.register('/service.js');`,
  });
  const { notes } = await compare(root);
  assert.equal(connections, 0);
  assert.match(notes.join(), /GET http:\S+\/fetch: net::ERR_NAME_NOT_RESOLVED/);

  await compare(root, { allowedHosts: ['127.0.0.2'] });
  assert.deepEqual([...seen].toSorted(), ['/fetch', '/socket', '/worker']);
});
