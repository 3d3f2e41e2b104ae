import type * as ast from './nodes.js';

type Callee = string | ast.Expression;

const pos = (line: number, column: number): ast.Position => ({ line, column });
const noStrip = (): ast.Strip => ({ open: false, close: false });

function loc(first?: ast.Loc | number | null, column = 0, endLine = 1, endColumn = 0): ast.Loc {
  if (typeof first === 'number') return { start: pos(first, column), end: pos(endLine, endColumn) };
  return first ?? { start: pos(1, 0), end: pos(1, 0) };
}

function head(name: string): ast.PathHead {
  return name === 'this' ? { type: 'ThisHead' } : { type: name.startsWith('@') ? 'AtHead' : 'VarHead', name };
}

export class Path implements ast.PathExpression {
  readonly type = 'PathExpression';
  original: string;
  this: boolean;
  data: boolean;
  parts: string[];
  loc: ast.Loc;

  constructor([first = '', ...rest]: string[], at: ast.Loc) {
    this.original = [first, ...rest].join('.');
    this.this = first === 'this';
    this.data = first.startsWith('@');
    this.parts = this.this ? rest : [first.slice(this.data ? 1 : 0), ...rest];
    this.loc = at;
  }

  get head(): ast.PathHead {
    return head(this.this ? 'this' : `${this.data ? '@' : ''}${this.parts[0]}`);
  }

  get tail(): string[] {
    return this.parts.slice(this.this ? 0 : 1);
  }
}

function path(name: Callee | { head: string; tail?: string[] }, at?: ast.Loc): ast.Expression {
  if (typeof name === 'string') return new Path(name.split('.'), loc(at));
  return 'type' in name ? name : new Path([...name.head.split('.'), ...(name.tail ?? [])], loc(at));
}

const hash = (pairs?: ast.HashPair[], at?: ast.Loc): ast.Hash => ({ type: 'Hash', pairs: pairs ?? [], loc: loc(at) });

function call<Type extends string>(type: Type, callee: Callee, params?: ast.Expression[], named?: ast.Hash, at?: ast.Loc) {
  return { type, path: path(callee), params: params ?? [], hash: named ?? hash(), loc: loc(at) };
}

function literal(type: ast.Literal['type'], value: ast.Literal['value'], at?: ast.Loc): ast.Literal {
  return { type, value, original: value, loc: loc(at) } as ast.Literal;
}

function template(body?: ast.Statement[], blockParams?: string[], at?: ast.Loc): ast.Template {
  return { type: 'Template', body: body ?? [], blockParams: blockParams ?? [], loc: loc(at) };
}

const asBlock = (content: ast.Block | ast.Template): ast.Block => (content.type === 'Block' ? content : { ...content, type: 'Block' });

type ElementParts = Partial<Pick<ast.ElementNode, 'modifiers' | 'comments' | 'children' | 'blockParams' | 'loc'>> & { attrs?: ast.AttrNode[] };

export const builders = {
  pos,
  loc,
  head,
  at: head,
  var: head,
  this: () => head('this'),
  path,
  fullPath: (first: ast.PathHead, tail: string[], at?: ast.Loc): ast.PathExpression => new Path([first.type === 'ThisHead' ? 'this' : first.name, ...tail], loc(at)),
  hash,
  pair: (key: string, value: ast.Expression, at?: ast.Loc): ast.HashPair => ({ type: 'HashPair', key, value, loc: loc(at) }),
  literal,
  string: (value: string, at?: ast.Loc) => literal('StringLiteral', value, at),
  number: (value: number, at?: ast.Loc) => literal('NumberLiteral', value, at),
  boolean: (value: boolean, at?: ast.Loc) => literal('BooleanLiteral', value, at),
  null: () => literal('NullLiteral', null),
  undefined: () => literal('UndefinedLiteral', undefined),
  template,
  program: template,
  blockItself: (body?: ast.Statement[], blockParams?: string[], chained = false, at?: ast.Loc): ast.Block => ({ ...asBlock(template(body, blockParams, at)), chained }),
  text: (chars?: string, at?: ast.Loc): ast.TextNode => ({ type: 'TextNode', chars: chars ?? '', loc: loc(at) }),
  comment: (value: string, at?: ast.Loc): ast.CommentStatement => ({ type: 'CommentStatement', value, loc: loc(at) }),
  mustacheComment: (value: string, at?: ast.Loc): ast.MustacheCommentStatement => ({ type: 'MustacheCommentStatement', value, loc: loc(at) }),
  concat: (parts: ast.ConcatStatement['parts'], at?: ast.Loc): ast.ConcatStatement => ({ type: 'ConcatStatement', parts, loc: loc(at) }),
  attr: (name: string, value: ast.AttrNode['value'], at?: ast.Loc): ast.AttrNode => ({ type: 'AttrNode', name, value, loc: loc(at) }),
  sexpr: (callee: Callee, params?: ast.Expression[], named?: ast.Hash, at?: ast.Loc): ast.SubExpression => call('SubExpression', callee, params, named, at),

  elementModifier(callee: Callee, params?: ast.Expression[], named?: ast.Hash, at?: ast.Loc): ast.ElementModifierStatement {
    return call('ElementModifierStatement', callee, params, named, at);
  },

  mustache(callee: Callee, params?: ast.Expression[], named?: ast.Hash, trusting?: boolean, at?: ast.Loc, strip = noStrip()): ast.MustacheStatement {
    return { ...call('MustacheStatement', callee, params, named, at), escaped: !trusting, trusting: Boolean(trusting), strip };
  },

  block(
    callee: Callee,
    params: ast.Expression[] | undefined,
    named: ast.Hash | undefined,
    program: ast.Block | ast.Template,
    inverse?: ast.Block | ast.Template | null,
    at?: ast.Loc,
    openStrip = noStrip(),
    inverseStrip = noStrip(),
    closeStrip = noStrip(),
  ): ast.BlockStatement {
    const branches = { program: asBlock(program), inverse: inverse ? asBlock(inverse) : null };
    return { ...call('BlockStatement', callee, params, named, at), ...branches, openStrip, inverseStrip, closeStrip };
  },

  partial(name: ast.PathExpression, params?: ast.Expression[], named?: ast.Hash, indent?: string, at?: ast.Loc): ast.PartialStatement {
    return { type: 'PartialStatement', name, params: params ?? [], hash: named ?? hash(), indent: indent ?? '', strip: noStrip(), loc: loc(at) };
  },

  blockName: (name: string, at?: ast.Loc) => ({ type: 'NamedBlockName' as const, name, loc: loc(at) }),

  /** A tag that ends in a slash is self-closing. */
  element(tag: string | { name: string; selfClosing?: boolean }, parts: ElementParts = {}): ast.ElementNode {
    const { name, selfClosing = false } = typeof tag === 'string' ? { name: tag.replace(/\/$/, ''), selfClosing: tag.endsWith('/') } : tag;
    const { attrs: attributes = [], modifiers = [], comments = [], children = [], blockParams = [] } = parts;
    return { type: 'ElementNode', tag: name, selfClosing, attributes, modifiers, comments, children, blockParams, loc: loc(parts.loc) };
  },
};
