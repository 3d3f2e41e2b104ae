const nest = (open, middle, close, count) => open.repeat(count) + middle + close.repeat(count);
const withTag = (script) => `${script};\n<template>a</template>`;

/** Files by name, each nested `count` deep in one way. A chain gets three times as many links. */
export function deepFiles(count) {
  return {
    'elements.hbs': nest('<div>', 'a', '</div>', count),
    'blocks.hbs': nest('{{#let @a as |b|}}', '{{b}}', '{{/let}}', count),
    'branches.hbs': `{{#if @a}}${'a{{else if @a}}'.repeat(count)}{{/if}}`,
    'calls.hbs': `{{@a ${nest('(@a b=', '1', ')', count)}}}`,
    'brackets.gjs': withTag(`window.a = ${nest('[', '1', ']', count)}`),
    'literals.gjs': withTag(`window.a = ${nest('`${', 'a', '}`', count)}`),
    'types.gts': withTag(`type A = ${nest('{ a: ', '1', '}', count)}`),
    'operators.gjs': withTag(`window.a = ${'a + '.repeat(3 * count)}a`),
    'members.gjs': withTag(`a${'.b'.repeat(3 * count)}()`),
    'else-ifs.gjs': withTag(`${'if (a) b(); else '.repeat(3 * count)}c()`),
    'everything.gjs': nest('function a() {', `b(<template>${nest('{{#if @a}}', `{{@a ${nest('(@a b=', '1', ')', count)}}}`, '{{/if}}', count)}</template>)`, '}', count),
  };
}

export function deepSheets(count) {
  return { 'rules.module.css': nest('.a {', 'color: red', '}', count), 'selectors.module.css': `${nest(':is(', '.a', ')', count)} { color: red }` };
}

/** Files by name, each with `count` of one thing. */
export function wideFiles(count) {
  const many = (text) => Array.from({ length: count }, (_, index) => text.replaceAll('§', index)).join('');
  return {
    'siblings.hbs': many('<p id="a§">{{b§}}</p>'),
    'lines.hbs': many('{{a§}}\n'),
    'attributes.hbs': `<p ${many('aria-a§="b" ')}></p>`,
    'escapes.hbs': `<p title="${many('\\{{escaped text}} ')}"></p>`,
    'comments.hbs': many('{{! eslint-disable-next-line ember/template-no-log }}\n{{log 1}}\n'),
    'selectors.hbs': `${many('<p class="a§"></p>')}<style scoped>${many('.b§{top:0}')}</style>`,
    'templates.gjs': many('const a§ = <template>{{this.a}}{{missing§}}</template>; // css\n'),
    'imports.gts': `import { ${many('type T§, ')} } from 'a';\n${many("import A§ from 'a';\n")}<template>${many('<A§ />')}</template>`,
  };
}
