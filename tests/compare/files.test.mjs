import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { scratchFolder, writeFiles } from '../support/apps.mjs';
import { compiled, configMeta, linesOf, page } from './support.mjs';

const { compareFiles } = await import(compiled('compare/files.js'));
const { readOutputs } = await import(compiled('compare/output.js'));

function differences(official, ours, kind = 'classic') {
  const folders = { official: writeFiles(scratchFolder(), official), bellows: writeFiles(scratchFolder(), ours) };
  return linesOf(compareFiles(readOutputs(folders, { root: scratchFolder(), kind })));
}

const [a, b] = ['a'.repeat(32), 'b'.repeat(32)];
const picture = Uint8Array.of(0, 1, 2);
const integrity = (text) => `sha512-${createHash('sha512').update(text).digest('base64')}`;

test('hashes, ids, minifiers and chunk boundaries are not differences', () => {
  function build(hash, id, script, chunks) {
    const tags = chunks.map((name) => `<script src="/assets/${name}"></script>`).join('\n');
    return {
      'index.html': page(`<p id="ember${id}"><img src="/my logo-${hash}.png"></p>
        <script src="/assets/shop-${hash}.js" integrity="${integrity(script)}"></script>${tags}`),
      [`assets/shop-${hash}.js`]: script,
      [`assets/shop-${hash}.map`]: hash,
      [`my logo-${hash}.png`]: picture,
      'sitemap.xml': `<url>/assets/shop-${hash}.js</url>`,
      'package.json': { vendorFiles: ['vendor.js', ...chunks.map((name) => `assets/${name}`)] },
      'assetMap.json': Object.fromEntries(chunks.map((name) => [`assets/${name}`, `assets/${name}`])),
      ...Object.fromEntries(chunks.map((name) => [`assets/${name}`, `// ${name}`])),
    };
  }
  const official = {
    ...build(a, 1, 'define("shop/app",["exports"],(function(e){}));', ['chunk.1.abc.js', 'chunk.app.def.js']),
    'assets/chunk.1.abc.js.LICENSE.txt': 'MIT',
    'assets/chunk.1.abc.css': '.b { color: #ff0000 } .a { color: red } .c { margin: 0px 0px }',
    'assets/chunk.2.abc.css': '@media (min-width: 10px) { .d::before { src: url(/assets/0123456789abcdef0123.woff) } }',
    'assets/0123456789abcdef0123.woff': Uint8Array.of(0, 9),
  };
  const ours = {
    ...build(b, 22, 'define(`shop/app`,[`exports`],function(t){})', ['chunk.app.X1.js']),
    'assets/chunk.app.X1.css': '.a,.b{color:red}',
    'assets/chunk.lazy.X2.css': `@media (width>=10px){.d:before{src:url("./font-${b}.woff")}}.c{margin:0}`,
    [`assets/font-${b}.woff`]: Uint8Array.of(0, 9),
  };
  assert.deepEqual(differences(official, ours), []);
});

test("Vite's hashes and chunks are not differences, but a word is no hash", () => {
  const official = {
    'index.html': page('', `<script type="module" src="/assets/main-Ab_d-123.js"></script>
      <link rel="modulepreload" href="/assets/shared-Zz123456.js">`),
    'assets/main-Ab_d-123.js': '1',
    'assets/shared-Zz123456.js': '2',
    'assets/logo-abcdefgh.png': picture,
    'assets/logo-Q1234567.png': Uint8Array.of(0),
    'images/logo-original.png': picture,
  };
  const ours = {
    'index.html': page('', '<script type="module" src="/assets/index-Yy123456.js"></script>'),
    'assets/index-Yy123456.js': '3',
    'assets/logo-A1234567.png': Uint8Array.of(0),
    'assets/logo-B1234567.png': picture,
    'images/logo-inverted.png': picture,
  };
  assert.deepEqual(differences(official, ours, 'vite'), [
    'file | images/logo-inverted.png | extra file |  | images/logo-inverted.png',
    'file | images/logo-original.png | missing file | images/logo-original.png | ',
  ]);
});

test("an older Embroider's files without a hash are chunks, whose rules still count", () => {
  const build = (sheet, script, color) => ({
    'index.html': page(`<script src="/${script}"></script>`, `<link rel="stylesheet" href="/${sheet}">`),
    [sheet]: `a { color: ${color} }`,
    [script]: '1',
  });
  const official = build('@embroider/virtual/app.css', '@embroider/virtual/vendor.js', 'red');
  official['@embroider/virtual/vendor.css'] = '';
  const ours = (color) => build('assets/app-A1234567.css', 'assets/vendor-B1234567.js', color);
  assert.deepEqual(differences(official, ours('red'), 'vite'), []);
  assert.match(differences(official, ours('blue'), 'vite').join(), /red/);
});

test("a minifier's spelling of a value is not a difference, but the inside of a string is", () => {
  const written = 'a { outline: none; left: 0%; clip: rect(0, 0, 0, 0); --font: "a, b", c; --tint: transparent }';
  const minified = 'a{outline:0;left:0;clip:rect(0,0,0,0);--font:"a, b",c;--tint:#0000}';
  assert.deepEqual(differences({ 'a.css': written }, { 'a.css': minified }), []);
  assert.equal(differences({ 'a.css': written }, { 'a.css': minified.replace('a, b', 'a,b') }).length, 1);
});

const script = { 'a.js': 'a()' };
const scriptTag = (attributes) => ({ ...script, 'index.html': page(`<script src="/a.js" ${attributes}></script>`) });
const html = (body, head) => ({ 'index.html': page(body, head) });
const sheet = (css) => ({ 'a.css': css });
const chunks = (...sheets) => Object.fromEntries(sheets.map((css, index) => [`chunk.${index}.css`, css]));

const planted = {
  'a missing file': [{ 'robots.txt': '' }, {}, /^file \| robots.txt \| missing file/],
  'a changed image': [{ [`a-${a}.png`]: picture }, { [`a-${b}.png`]: Uint8Array.of(0) }, /a-\[hash].png \| content/],
  'a lost asset of a chunk': [{ '0123456789abcdef0123.woff': picture }, {}, /missing file \| 0123456789abcdef0123/],
  'a changed JSON value': [{ 'a.json': { a: { b: 1 } } }, { 'a.json': { a: { b: 2 } } }, /\.a\.b: 1 \| \.a\.b: 2$/],
  'a changed line': [{ 'a.svg': '<svg>\n<g/>' }, { 'a.svg': '<svg>\n<a/>' }, /content \| <g\/> \| <a\/>$/],
  'a changed attribute': [scriptTag('defer'), scriptTag(''), /^page \| index.html \| body > script \[defer]/],
  'a missing tag': [html('', '<meta name="a">'), html(''), /head \| <meta name="a"> \| $/],
  'prerendered text': [html('<h1>One</h1>'), html('<h1>Two</h1>'), /body > h1 \| One \| Two$/],
  'a lost doctype': [html(''), { 'index.html': '' }, /no-quirks \| quirks$/],
  'a changed config': [html('', configMeta({ a: 1 })), html('', configMeta({ a: 2 })), /meta \| \.a: 1 \| \.a: 2$/],
  'a missing integrity': [scriptTag(`integrity="${integrity('a()')}"`), scriptTag(''), /\[integrity] \| \[hash] \| $/],
  'a wrong integrity': [
    scriptTag(`integrity="${integrity('a()')}"`),
    scriptTag(`integrity="${integrity('b()')}"`),
    /the integrity of a.js \|  \| does not match/,
  ],
  'a reference with a stale hash': [
    { ...html(`<img src="a-${a}.png">`), [`a-${a}.png`]: picture },
    { ...html(`<img src="a-${a}.png">`), [`a-${b}.png`]: picture },
    /img \[src] \| a-\[hash].png \| a-a+.png/,
  ],
  'a page without its chunks': [
    { ...html('<script src="/chunk.1.js"></script>'), 'chunk.1.js': '' },
    { ...html(''), 'chunk.1.js': '' },
    /<script src="\/\[chunk].js"> \| $/,
  ],
  'a changed declaration': [sheet('a{top:0;color:red}'), sheet('a{top:0;color:tan}'), /a \| color:red \| color:tan$/],
  'a missing rule': [sheet('@media print{a,b{top:0}}'), sheet('@media print{a{top:0}}'), /@media print › b \| top:0/],
  'rules in another order': [sheet('a{top:0}b{top:1px}'), sheet('b{top:1px}a{top:0}'), /the order of/],
  'fallbacks in another order': [sheet('a{x:y;x-z:w}'), sheet('a{x-z:w;x:y}'), /the order of declarations/],
  'a rule that no chunk has': [chunks('a{top:0}', 'b{top:1px}'), chunks('a{top:0}'), /CSS chunks \| b \| top:1px/],
  'the order within a chunk': [chunks('a{top:0}b{top:1px}'), chunks('b{top:1px}a{top:0}'), /the order of/],
  'a missing module': [
    { 'a.js': 'define("a",[],function(){});define.alias("a","b");x(\'define("c",[],f)\')' },
    { 'a.js': 'define(`a`,[],()=>{})' },
    /^module \| a.js \| b \| defined \| $/,
  ],
  'a module of a local define': [
    { 'a.js': 'e("a",["b","c"],function(){})' },
    { 'a.js': 't(`a`,`b.c`.split(`.`),function(){}),t(`d`,[],function(){})' },
    /^module \| a.js \| d \|  \| defined$/,
  ],
  'a broken script': [script, { 'a.js': 'a(' }, /a.js \| syntax \| valid \| Unexpected token/],
};

for (const [name, [official, ours, expected]] of Object.entries(planted)) {
  test(`it finds ${name}`, () => {
    const found = differences(official, ours);
    assert.equal(found.length, 1, found.join('\n'));
    assert.match(found[0], expected);
  });
}
