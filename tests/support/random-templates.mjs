// Seeded templates that reach every corner of the syntax, valid or not.
import { seeded } from './random.mjs';

const heads = ['this', 'this.a', 'this.a.b', '@a', '@b.c', 'x', 'y', 'x.z', 'foo', 'foo-bar', 'bound', 'bound.p', 'this.[0]', 'this.attrs.q'];
const oddHeads = ['@Up', '@args', 'a/b', 'attrs.x', 'yield', 'has-block', 'action', 'mut', 'on', 'eq', 'JSON', '[a b]', 'this/x', '../x', 'a.1', 'each', 'outlet', 'input', '-track-array', 'if.x', 'is-a?', '$'];
const calls = ['foo', 'bound', 'x', 'this.f', '@f', 'if', 'unless', 'component', 'helper', 'modifier', 'has-block', 'has-block-params', 'log', 'action', 'mut', 'hash', 'fn', 'yield', 'outlet', 'mount', 'debugger', 'readonly', '-get-dynamic-var'];
const blocks = ['if', 'if', 'unless', 'each', 'each-in', 'let', 'in-element', 'component', 'foo', 'x', 'bound', '@f', 'this.f', '-with-dynamic-vars', 'input'];
const literals = ['"a"', "'b c'", '"q\\"q"', '1', '-2.50', 'true', 'false', 'null', 'undefined', '"default"', '"inverse"', '""', '10000000000000000000000'];
const tags = ['div', 'div', 'p', 'a', 'span', 'pre', 'textarea', 'svg', 'title', 'style', 'script', 'Bound', 'Bound', 'Foo', 'Foo::BarBaz', 'x', 'x.Y', '@a', 'this.C', 'my-el', 'bound'];
const attributes = ['class', 'id', 'type', 'style', 'href', 'xlink:href', 'data-x', 'as', 'value'];
const texts = ['a', ' ', '\n', '\n  ', '  \n', '\r\n', '\t', 'é', '&amp;', '&nbsp;', '&#65;', '&#x41;', '&nope;', '& ', '"', '\\', '\\{{x}}', '\\\\', '}', '\u00a0', '>'];
const damage = ['<', '>', '{{', '}}', '{', '"', "'", '/', '~', '|', '=', ' ', '\n', '-', '!', '(', ')', '.', '#', '@', '[', '<!--', '-->', '{{else}}', '{{!', 'as |x|', '\\'];

export function randomTemplates(seed, count) {
  const { below, chance, pick, some } = seeded(seed);
  const tilde = () => (chance(0.15) ? '~' : '');
  const tag = (inside) => `{{${tilde()}${inside}${tilde()}}}`;
  const space = () => pick(['', '', '\n', '\n  ', ' ']);
  const value = (depth) => (chance(0.25) ? pick(literals) : depth < 3 && chance(0.2) ? `(${call(pick(calls), depth + 1)})` : pick(chance(0.05) ? oddHeads : heads));
  const params = () => (chance(0.5) ? '' : ` as |${pick(['x', 'x y', 'y x z', 'mut', 'foo', 'div'])}|`);
  function call(name, depth, isBlock) {
    const usual = { if: isBlock ? 1 : 2, unless: isBlock ? 1 : 3, each: 1, 'each-in': 1, let: 2, 'in-element': 1, component: 1, helper: 1, modifier: 1, debugger: 0, outlet: 0, 'has-block': below(2) }[name];
    const positional = usual !== undefined && chance(0.95) ? Array.from({ length: usual }, () => value(depth)) : some(2, () => value(depth));
    const named = usual === undefined || chance(0.1) ? some(1, () => `${pick(['k', 'to', 'key', 'insertBefore'])}=${value(depth)}`) : [];
    return [name, ...positional, ...named].join(' ');
  }
  const mustache = () => (chance(0.1) ? `{{{${value(1)}}}}` : tag(chance(0.5) ? value(1) : call(pick(calls), 1)));
  const comment = () => pick([() => tag('! c '), () => tag('!-- }} --'), () => '{{!}}'])();
  const attributeValue = () => pick([() => '', () => `=${mustache()}`, () => `="${some(3, () => (chance(0.5) ? mustache() : pick(['a', ' ', '&lt;', '\n', "'"]))).join('')}"`, () => '=a&amp;b', () => "='x'"])();
  const parameter = (name) => pick([() => pick(attributes) + attributeValue(), () => (/^[a-w]/.test(name) ? 'id' : '@arg') + attributeValue(), () => '...attributes', () => tag(call(pick(['foo', 'bound', 'on', 'action', '@m', '(if @a bound)']), 1)), comment])();
  function element(depth) {
    const name = pick(tags);
    const open = [name, ...some(3, () => parameter(name))].join(pick([' ', '\n  '])) + (/^[a-w]/.test(name) ? '' : params());
    const named = () => some(3, () => pick(['default', 'header', 'else', 'inverse'])).map((block) => `${space()}<:${block}${params()}>${content(depth + 1)}</:${block}>`).join('');
    return chance(0.2) ? `<${open} />` : `<${open}>${/^[A-Z]/.test(name) && chance(0.3) ? named() : content(depth + 1)}</${name}>`;
  }
  function block(depth) {
    const name = pick(blocks);
    const body = () => space() + content(depth + 1) + space();
    const chain = chance(0.3) ? some(3, () => tag(`else ${call(pick(['if', 'unless', 'each']), 2, true)}`) + body()).join('') : '';
    return space() + tag(`#${call(name, 1, true)}${params()}`) + body() + chain + (chance(0.3) ? tag('else') + body() : '') + tag(`/${name}`) + space();
  }
  const rare = () => pick(['<br>', '<input type="a" value={{@a}}>', `<!-- a ${mustache()} - b -->`, '<!---->', '<!DOCTYPE html>', '{{{{foo}}}} {{a}} {{{{/foo}}}}', '{{^foo}}a{{else}}b{{/foo}}', '{{&@a}}']);
  const content = (depth) => some(depth > 2 ? 1 : 3, () => pick([() => some(3, () => pick(texts)).join(''), mustache, comment, rare, ...(depth < 3 ? [element, element, block, block] : [])])(depth)).join('');
  return Array.from({ length: count }, () => {
    const text = content(below(3)) || content(0);
    const at = below(text.length + 1);
    return chance(0.25) ? text.slice(0, at) + (chance(0.7) ? pick(damage) : '') + text.slice(at + below(2)) : text;
  });
}
