// Glimmer's AST, in the shape that ember-template-recast 6 gives it.

export interface Position {
  line: number;
  column: number;
}

export interface Loc {
  start: Position;
  end: Position;
}

export interface Strip {
  open: boolean;
  close: boolean;
}

interface Base<Type extends string> {
  type: Type;
  loc: Loc;
}

interface Call<Type extends string> extends Base<Type> {
  path: Expression;
  params: Expression[];
  hash: Hash;
}

interface Content<Type extends string> extends Base<Type> {
  body: Statement[];
  blockParams: string[];
}

interface LiteralOf<Type extends string, Value> extends Base<Type> {
  value: Value;
  original: Value;
}

export type Template = Content<'Template'>;
export type Block = Content<'Block'> & { chained?: boolean };
export type SubExpression = Call<'SubExpression'>;
export type ElementModifierStatement = Call<'ElementModifierStatement'>;
export type MustacheStatement = Call<'MustacheStatement'> & { escaped: boolean; trusting: boolean; strip: Strip };
export type TextNode = Base<'TextNode'> & { chars: string };
export type CommentStatement = Base<'CommentStatement'> & { value: string };
export type MustacheCommentStatement = Base<'MustacheCommentStatement'> & { value: string };
export type ConcatStatement = Base<'ConcatStatement'> & { parts: (TextNode | MustacheStatement)[] };
export type Hash = Base<'Hash'> & { pairs: HashPair[] };
export type StringLiteral = LiteralOf<'StringLiteral', string> & { quoteType?: string };
export type PathHead = { type: 'ThisHead' } | { type: 'AtHead' | 'VarHead'; name: string };

export interface HashPair extends Base<'HashPair'> {
  key: string;
  value: Expression;
}

export interface BlockStatement extends Call<'BlockStatement'> {
  program: Block;
  inverse: Block | null;
  chained?: boolean;
  openStrip: Strip;
  inverseStrip: Strip;
  closeStrip: Strip;
}

export interface ElementNode extends Base<'ElementNode'> {
  tag: string;
  selfClosing: boolean;
  attributes: AttrNode[];
  modifiers: ElementModifierStatement[];
  comments: MustacheCommentStatement[];
  blockParams: string[];
  children: Statement[];
}

export interface AttrNode extends Base<'AttrNode'> {
  name: string;
  value: TextNode | MustacheStatement | ConcatStatement;
  isValueless?: boolean;
  quoteType?: string | null;
}

export interface PathExpression extends Base<'PathExpression'> {
  original: string;
  this: boolean;
  data: boolean;
  parts: string[];
  readonly head: PathHead;
  readonly tail: string[];
}

/** Only a builder makes one, since Ember does not parse `{{> name}}`. */
export interface PartialStatement extends Base<'PartialStatement'> {
  name: PathExpression;
  params: Expression[];
  hash: Hash;
  indent: string;
  strip: Strip;
}

export type Literal =
  | StringLiteral
  | LiteralOf<'NumberLiteral', number>
  | LiteralOf<'BooleanLiteral', boolean>
  | LiteralOf<'NullLiteral', null>
  | LiteralOf<'UndefinedLiteral', undefined>;
export type Expression = PathExpression | SubExpression | Literal;
export type Statement = MustacheStatement | BlockStatement | ElementNode | TextNode | CommentStatement | MustacheCommentStatement;
export type CallNode = MustacheStatement | BlockStatement | SubExpression | ElementModifierStatement;
export type Node = Template | Block | Statement | Expression | AttrNode | ConcatStatement | ElementModifierStatement | PartialStatement | Hash | HashPair;

/** The fields that hold a node's children, in the order of a visit. */
export const childKeys: Partial<Record<Node['type'], string[]>> = {
  Template: ['body'],
  Block: ['body'],
  MustacheStatement: ['path', 'params', 'hash'],
  SubExpression: ['path', 'params', 'hash'],
  ElementModifierStatement: ['path', 'params', 'hash'],
  BlockStatement: ['path', 'params', 'hash', 'program', 'inverse'],
  ElementNode: ['attributes', 'modifiers', 'children', 'comments'],
  AttrNode: ['value'],
  ConcatStatement: ['parts'],
  Hash: ['pairs'],
  HashPair: ['value'],
};
