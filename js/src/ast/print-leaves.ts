import type { CommentStatement, Literal, MustacheCommentStatement, PathExpression, TextNode } from './nodes.js';
import { originOf } from './origins.js';

type Leaf = TextNode | CommentStatement | MustacheCommentStatement | PathExpression | Literal;

const plainName = /^(?!\d)[^\s!"#%-,./;->@[-^`{-~]+$/;

export function printLeaf(node: Leaf): string {
  const origin = originOf(node);
  const [now, was] = [node, origin?.was] as unknown as [Record<string, unknown>, Record<string, unknown>];
  const written = origin?.source.slice(...origin.span);
  if (origin && ['chars', 'value', 'original', 'quoteType'].every((key) => now[key] === was[key])) return written!;

  // A literal can be changed through either field.
  const value = origin && now.value === was.value && 'original' in node ? node.original : now.value;
  const withLineEnds = (text: string) => (origin?.newLine === '\r\n' ? text.replaceAll(/\r?\n/g, '\r\n') : text);
  switch (node.type) {
    case 'TextNode':
      return withLineEnds(node.chars);
    case 'CommentStatement':
      return withLineEnds(`<!--${node.value}-->`);
    case 'MustacheCommentStatement': {
      const [, open = '{{', dashes = '--'] = /^(\{\{~?)!(--|)/.exec(written ?? '') ?? [];
      const fence = /\}\}|\}$/.test(node.value) ? '--' : dashes;
      return withLineEnds(`${open}!${fence}${node.value}${fence}${written?.endsWith('~}}') ? '~' : ''}}}`);
    }
    case 'PathExpression':
      // Codemods build paths out of any code that they want printed as it is.
      if (/\s/.test(node.original) && !written?.includes('[')) return node.original;
      return node.original.split('.').map((name, index) => (index === 0 || plainName.test(name) || name.startsWith('[') ? name : `[${name}]`)).join('.');
    case 'StringLiteral':
      return quote(String(value), node.quoteType ?? '"');
    default:
      return String(value);
  }
}

function quote(value: string, preferred: string): string {
  const other = preferred === '"' ? "'" : '"';
  const mark = value.includes(preferred) && !value.includes(other) ? other : preferred;
  return mark + value.replaceAll(mark, `\\${mark}`) + mark;
}
