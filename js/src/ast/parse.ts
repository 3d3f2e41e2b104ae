import { callNative } from '../native.js';
import { Path } from './builders.js';
import { hasOverlap, tangled } from './gaps.js';
import { Lines } from './lines.js';
import { childKeys, type Node, type Template } from './nodes.js';
import { remember, scripts, type Span } from './origins.js';
import { print } from './print.js';

type Raw = Node & { at?: Span[] };

export interface ParseOptions {
  /** A name that ends in `.gjs` or `.gts` makes the source a script. The tree's body is then one `Template` for each tag. */
  filePath?: string | undefined;
}

/** Parses a template as it is written: entities and white space stay. A `SyntaxError` has a `location`. */
export function parse(source: string, { filePath = '' }: ParseOptions = {}): Template {
  if (typeof source !== 'string') throw new TypeError('The source must be a string');
  const isScript = /\.g[jt]s$/.test(filePath);
  const [json, problem, offset] = (isScript ? callNative('parseTags', filePath, source) : callNative('parseTemplate', source))!;
  const lines = new Lines(source);
  if (json === undefined) {
    const start = lines.positionOf(Number(offset));
    throw Object.assign(new SyntaxError(`${problem} (line ${start.line}, column ${start.column + 1})`), { location: { start, end: start } });
  }

  const newLine = /\r?\n/.exec(source)?.[0] ?? '\n';
  let isTangled = false;
  if (!isScript) return complete(JSON.parse(json) as Raw) as Template;
  const script = complete({ type: 'Template', body: JSON.parse(json), blockParams: [], at: [[0, source.length]] } as unknown as Raw) as Template;
  scripts.add(script);
  return script;

  function complete(fields: Raw, isQuoted = false): Node {
    const { at } = fields;
    delete fields.at;
    let [start, end] = at![0]!;
    let node = fields as Node;
    if (isQuoted && node.type === 'TextNode' && node.chars !== '') at![0] = [++start, --end];
    node.loc = { start: lines.positionOf(start), end: lines.positionOf(end) };

    const children = node as unknown as Record<string, Raw | Raw[] | null>;
    for (const key of childKeys[node.type] ?? []) {
      const child = children[key];
      children[key] = Array.isArray(child) ? child.map((item) => complete(item)) : child ? complete(child, node.type === 'AttrNode' && node.quoteType !== null) : null;
    }

    if (node.type === 'PathExpression') node = new Path(node.parts, node.loc);
    if (node.type === 'StringLiteral') node.quoteType = source[start]!;
    if (node.type.endsWith('Literal')) Object.assign(node, { value: children.value, original: children.value });
    remember(node, source, newLine, at!);
    if (node.type === 'Template' || node.type === 'Block' || node.type === 'ElementNode') isTangled ||= hasOverlap(node);
    if (node.type === 'Template' && isTangled) tangled.set(node, print(node));
    if (node.type === 'Template') isTangled = false;
    return node;
  }
}
