import { gapsIn, type Parent, tangled } from './gaps.js';
import type * as ast from './nodes.js';
import { formerly, originOf, scripts, spanOf, type Origin } from './origins.js';
import { printLeaf } from './print-leaves.js';
import { isSameList, joinSpaced, tagItems, tagItemsAsWritten } from './print-lists.js';

const voidTags = new Set('area base br col command embed hr img input keygen link meta param source track wbr'.split(' '));

/** Prints a node. Whatever was parsed and not changed comes out as it was written. */
export function print(node: ast.Node): string {
  switch (node.type) {
    case 'Template':
      return scripts.has(node) ? printScript(node) : printRoot(node);
    case 'Block':
      return printChildren(node);
    case 'ElementNode':
      return printElement(node);
    case 'AttrNode':
      return printAttribute(node);
    case 'ConcatStatement':
      return printValue(node, originOf(node)?.source[spanOf(node)[0]]);
    case 'BlockStatement':
      return printBlock(node, false);
    case 'MustacheStatement':
      return printMustache(node);
    case 'ElementModifierStatement':
      return printCall(node, '{{', '}}', originOf(node));
    case 'SubExpression':
      return printCall(node, '(', ')', originOf(node));
    case 'PartialStatement':
      return `{{>${[node.name, ...node.params, ...node.hash.pairs].map(print).join(' ')}}}`;
    case 'Hash':
      return node.pairs.map(print).join(' ');
    case 'HashPair':
      return printName(node, node.key) + print(node.value);
    default:
      return printLeaf(node);
  }
}

const tilde = (isOn: boolean | undefined) => (isOn ? '~' : '');
const isSameStrip = (a: ast.Strip | undefined, b: ast.Strip | undefined) => a?.open === b?.open && a?.close === b?.close;
const printBlockParams = (names: string[]) => (names.length > 0 ? ` as |${names.join(' ')}|` : '');
const argumentsOf = (call: ast.CallNode, hash = call.hash): ast.Node[] => [...call.params, ...(hash?.pairs ?? [])];

function printScript(script: ast.Template): string {
  const { source, was } = originOf(script)!;
  if (script.body.length !== was.body.length) throw new Error("A script's templates can be changed, but not added or removed");
  let [text, end] = ['', 0];
  for (const [index, template] of was.body.entries()) {
    text += source.slice(end, spanOf(template)[0]) + print(script.body[index]!);
    end = spanOf(template)[1];
  }
  return text + source.slice(end);
}

function printRoot(root: ast.Template): string {
  const text = printChildren(root);
  if (!tangled.has(root)) return text;
  if (text !== tangled.get(root)) throw new Error('This template cannot be rewritten, because a tag in it is cut by a mustache; look for a missing `>`');
  const { source, span } = originOf(root)!;
  return source.slice(...span);
}

function printChildren(parent: Parent): string {
  const nodes = parent.type === 'ElementNode' ? parent.children : parent.body;
  const gaps = gapsIn(parent);
  if (!gaps) return printContent(nodes);
  const { source } = originOf(parent)!;
  const gapBefore = (node: ast.Node | undefined) => {
    const gap = source.slice(...(gaps.get(node) ?? [0, 0]));
    const printsOwnBackslash = node?.type === 'TextNode' && node.chars.startsWith('{{');
    return gap === '\\' ? '' : printsOwnBackslash ? gap.replace(/\\$/, '') : gap;
  };
  const content = printContent(nodes, gapBefore);
  // A last backslash would escape the block's closing tag.
  return content + (gapBefore(undefined) || (gaps.has(undefined) && content.endsWith('\\') ? '\\' : ''));
}

/** The backslash of `\{{` or `\\{{` is in no node, so it is put back from the text beside it. */
function printContent(nodes: ast.Node[], gapBefore?: (node: ast.Node) => string): string {
  const texts = nodes.map(print);
  return texts
    .map((text, index) => {
      const origin = nodes[index]!.type === 'TextNode' ? originOf(nodes[index]!) : undefined;
      const gap = gapBefore?.(nodes[index]!) ?? '';
      if (!origin) return gap + text;
      const [start, end] = origin.span;
      const isEscape = origin.source.startsWith('{{', start) && origin.source[start - 1] === '\\';
      const shieldsNext = text.endsWith('\\') && origin.source.startsWith('\\{{', end) && nodes[index + 1]?.type !== 'TextNode' && texts[index + 1]?.startsWith('{{');
      return gap + (isEscape && text.startsWith('{{') ? '\\' : '') + text + (shieldsNext ? '\\' : '');
    })
    .join('');
}

/** A name with the `=` after it, spaced as it was. */
function printName(node: ast.HashPair | ast.AttrNode, name: string): string {
  const origin = originOf(node);
  const written = origin?.source.slice(origin.span[0], spanOf(origin.was.value)[0]).replace(/["']$/, '') ?? '';
  const wasName = origin && (origin.was.type === 'HashPair' ? origin.was.key : origin.was.name);
  const equals = /\s*=\s*$/.exec(written)?.[0];
  return equals && name === wasName ? written : name + (equals ?? '=');
}

function printAttribute(node: ast.AttrNode): string {
  const value: ast.Node = node.value;
  if (value.type === 'TextNode' && value.chars === '' && (node.isValueless ?? node.quoteType === undefined) && !(node.isValueless === undefined && node.name.startsWith('@'))) {
    return node.name;
  }

  const was = originOf(node)?.was;
  const staysBare = value.type === 'TextNode' && node.quoteType === null && (/^[\w.-]+$/.test(value.chars) || (was?.value === value && formerly(value).chars === value.chars));
  return printName(node, node.name) + (staysBare ? printContent([value]) : value.type !== 'TextNode' && value.type !== 'ConcatStatement' ? print(value) : printValue(value, node.quoteType));
}

function printValue(value: ast.TextNode | ast.ConcatStatement, preferred: string | null | undefined): string {
  const parts = value.type === 'TextNode' ? [value] : value.parts;
  const holds = (mark: string) => parts.some((part) => part.type === 'TextNode' && part.chars.includes(mark));
  const [first, other] = preferred === "'" ? ["'", '"'] : ['"', "'"];
  const mark = holds(first) && !holds(other) ? other : first;
  const printed = parts
    .filter((part) => part.type !== 'TextNode' || part.chars !== '')
    .map((part) => (part.type === 'TextNode' && part.chars.includes(mark) ? { ...part, chars: part.chars.replaceAll(mark, mark === '"' ? '&quot;' : '&#39;') } : part));
  return mark + printContent(printed) + mark;
}

/** With an origin, the delimiters are those of the source; `end` is where they stop. */
function printCall(node: ast.CallNode, open: string, close: string, origin: Origin<ast.CallNode> | undefined, end = origin?.span[1], keepsDelimiters = true): string {
  if (!origin) return open + print(node.path) + joinSpaced(argumentsOf(node), print) + close;
  const { source, was } = origin;
  const [before, callee] = [argumentsOf(was, formerly(was.hash)), spanOf(was.path)];
  const inside = print(node.path) + joinSpaced(argumentsOf(node), print, source, before, callee[1]);
  return keepsDelimiters ? source.slice(origin.span[0], callee[0]) + inside + source.slice(spanOf(before.at(-1) ?? was.path)[1], end) : open + inside + close;
}

function printMustache(node: ast.MustacheStatement): string {
  const origin = originOf(node);
  const isTrusting = origin && node.trusting === origin.was.trusting ? !node.escaped : (node.trusting ?? node.escaped === false);
  const [open, close] = [`{{${tilde(node.strip?.open)}${isTrusting ? '{' : ''}`, `${isTrusting ? '}' : ''}${tilde(node.strip?.close)}}}`];
  return printCall(node, open, close, origin, undefined, isTrusting === origin?.was.trusting && isSameStrip(node.strip, origin.was.strip));
}

function printBlock(node: ast.BlockStatement, isChained: boolean): string {
  const origin = originOf(node);
  const { openStrip, inverseStrip, closeStrip } = node;
  const isSameOpen = origin?.was.chained === isChained && isSameStrip(openStrip, origin.was.openStrip) && isSameList(node.program.blockParams, formerly(origin.was.program).blockParams);
  // After `{{^name}}` the inverse comes first.
  const wasInverted = Boolean(origin?.was.inverse && spanOf(origin.was.inverse)[0] < spanOf(origin.was.program)[0]);
  const keepsOpen = isSameOpen && (!wasInverted || Boolean(node.inverse));
  const [program, inverse] = keepsOpen && wasInverted ? [node.inverse!, node.program] : [node.program, node.inverse];
  const [open, close] = [`{{${tilde(openStrip?.open)}${isChained ? 'else ' : '#'}`, `${printBlockParams(program.blockParams)}${tilde(openStrip?.close)}}}`];
  let text = printCall(node, open, close, origin, origin?.openTag[1], keepsOpen) + printChildren(program);

  const [first, ...rest] = inverse?.body ?? [];
  if (inverse?.chained && first?.type === 'BlockStatement' && rest.length === 0) {
    text += printBlock(first, true);
  } else if (inverse) {
    const keepsElse = origin?.was.inverse && !formerly(origin.was.inverse).chained && isSameStrip(inverseStrip, origin.was.inverseStrip);
    text += keepsElse ? origin.source.slice(...origin.elseTag) : `{{${tilde(inverseStrip?.open)}else${tilde(inverseStrip?.close)}}}`;
    text += printChildren(inverse);
  }

  if (isChained) return text;
  const name = print(node.path);
  const keepsClose = origin && !origin.was.chained && isSameStrip(closeStrip, origin.was.closeStrip) && name === origin.source.slice(...spanOf(origin.was.path));
  return text + (keepsClose ? origin.source.slice(...origin.closeTag) : `{{${tilde(closeStrip?.open)}/${name}${tilde(closeStrip?.close)}}}`);
}

function printElement(node: ast.ElementNode): string {
  const origin = originOf(node);
  const isSelfClosing = node.selfClosing && node.children.length === 0;
  const before = origin ? tagItemsAsWritten(origin.was) : [];
  const items = tagItems(node, origin);
  const tagEnd = origin ? origin.source.indexOf(origin.was.tag, origin.span[0] + 1) + origin.was.tag.length : 0;
  const lastEnd = before.length > 0 ? spanOf(before.at(-1)!)[1] : tagEnd;

  // What follows the last attribute: block params, white space and the bracket.
  let ending = origin?.source.slice(lastEnd, origin.openTag[1]) ?? '>';
  const hasEarlyParams = origin && origin.was.blockParams.length > 0 && origin.blockParams[0] < lastEnd;
  const keepsParams = origin && isSameList(node.blockParams, origin.was.blockParams) && (!hasEarlyParams || isSameList(items, before));
  if (!keepsParams) {
    const [, gap = ' '] = /^(\s+)as/.exec(ending) ?? [];
    ending = printBlockParams(node.blockParams).replace(' ', gap) + /\s*\/?>$/.exec(ending)![0];
  }
  if (isSelfClosing !== Boolean(origin?.was.selfClosing)) {
    ending = ending.replace(/(\n\s*)?[ \t]*\/?>$/, (_, line: string | undefined) => (isSelfClosing ? `${line ?? ' '}/>` : `${line ?? ''}>`));
  }

  const spaced = hasEarlyParams && !keepsParams ? joinSpaced(items, print) : joinSpaced(items, print, origin?.source, before, tagEnd);
  const openTag = `${origin?.source.slice(origin.span[0], tagEnd - origin.was.tag.length) ?? '<'}${node.tag}${spaced}${ending}`;
  if (isSelfClosing || voidTags.has(node.tag)) return openTag;
  const keepsClose = origin?.was.tag === node.tag && !origin.was.selfClosing;
  return openTag + printChildren(node) + (keepsClose ? origin.source.slice(...origin.closeTag) : `</${node.tag}>`);
}
