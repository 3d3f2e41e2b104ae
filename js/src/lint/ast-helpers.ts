import type { AttrNode, Node, Statement } from '../ast/nodes.js';

const calls = (name: string) => (node: Node) => 'path' in node && 'original' in node.path && node.path.original === name;
const findAttribute = (node: Node, name: string): AttrNode | undefined => ('attributes' in node ? node.attributes.find((attribute) => attribute.name === name) : undefined);
const isConfiguration = (node: Node) => node.type === 'CommentStatement' && node.value.trim().startsWith('template-lint ');

function childrenFor(node: Node): Statement[] | undefined {
  if (node.type === 'BlockStatement') return node.inverse ? node.program.body.concat(node.inverse.body) : node.program.body;
  return 'body' in node ? node.body : 'children' in node ? node.children : undefined;
}

export const ASTHelpers = {
  isIf: calls('if'),
  isUnless: calls('unless'),
  isEach: calls('each'),
  isEachIn: calls('each-in'),
  isLet: calls('let'),
  isWith: calls('with'),
  isControlFlowHelper: (node: Node) => ['if', 'unless', 'each', 'each-in', 'let', 'with'].some((name) => calls(name)(node)),
  isConfigurationHtmlComment: isConfiguration,
  isNonConfigurationHtmlComment: (node: Node) => node.type === 'CommentStatement' && !isConfiguration(node),
  findAttribute,
  hasAttribute: (node: Node, name: string) => findAttribute(node, name) !== undefined,
  hasAnyAttribute: (node: Node, names: string[]) => names.some((name) => findAttribute(node, name)),
  attributeTextValue: (attribute?: AttrNode) => (attribute?.value?.type === 'TextNode' ? attribute.value.chars : undefined),
  childrenFor,
  hasChildren: (node: Node) => Boolean(childrenFor(node)?.length),
};

function fits(value: unknown, shape: unknown): boolean {
  if (typeof shape === 'function') return Boolean(shape(value));
  if (!shape || !value || typeof shape !== 'object' || typeof value !== 'object') return value === shape;
  return Object.entries(shape).every(([key, part]) => key in value && fits((value as Record<string, unknown>)[key], part));
}

export const NodeMatcher = {
  /** Whether a node has all that a shape has, or all that one of a list of shapes has. A function in a shape is a test. */
  match: (node: unknown, shapes: unknown): boolean => Boolean(node && shapes) && [shapes].flat().some((shape) => fits(node, shape)),
};
