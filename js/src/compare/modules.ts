// The AMD modules that a script defines.
import { type AnyNode, parse, type Program } from 'acorn';
import { simple } from 'acorn-walk';
import { messageOf } from '../messages.js';
import { type Both, type Difference, mapBoth, onlyOn, unshared } from './differences.js';

function parseScript(code: string): Program {
  try {
    return parse(code, { ecmaVersion: 'latest', sourceType: 'script' });
  } catch (error) {
    try {
      return parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
    } catch {
      throw error;
    }
  }
}

function stringOf(node: AnyNode | undefined): string | undefined {
  if (node?.type === 'Literal' && typeof node.value === 'string') return node.value;
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]!.value.cooked!;
  return undefined;
}

/** Such as `define.alias`, without a leading `window.`. */
function calleeName(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'SequenceExpression') return calleeName(node.expressions.at(-1)!);
  if (node.type !== 'MemberExpression') return '';
  const property = node.computed ? stringOf(node.property) : calleeName(node.property);
  return `${calleeName(node.object)}.${property}`.replace(/^(window|self|globalThis)\./, '');
}

/** Ember's own bundle has a local `define`, which a minifier renames. Its calls keep their shape. */
function hasShapeOfDefine([, dependencies, factory, extra]: AnyNode[]): boolean {
  if (extra || dependencies?.type !== 'ArrayExpression' || !factory?.type.endsWith('FunctionExpression')) return false;
  return dependencies.elements.every((element) => stringOf(element ?? undefined) !== undefined);
}

/** Oxc writes a long list of strings as one string and a call of `split`. */
function withListsRestored(node: AnyNode): AnyNode {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return node;
  const isSplit = stringOf(node.callee.object) !== undefined && calleeName(node.callee) === '.split';
  return isSplit ? { type: 'ArrayExpression', elements: [], start: node.start, end: node.end } : node;
}

function definedModules(code: string): string[] {
  const names: string[] = [];
  simple(parseScript(code), {
    CallExpression({ callee, arguments: given }) {
      const called = calleeName(callee);

      // `define.alias('target', 'name')` defines its second argument.
      const name = stringOf(given[called === 'define.alias' ? 1 : 0]);
      if (name === undefined) return;

      const isDefine = /^define(\.alias|\.exports)?$/.test(called);
      if (isDefine || (callee.type === 'Identifier' && hasShapeOfDefine(given.map(withListsRestored)))) {
        names.push(name);
      }
    },
  });
  return names;
}

export function compareModuleNames(where: string, names: Both<string[]>): Difference[] {
  return unshared(names).map(({ side, value }) => ({ kind: 'module', where, what: value, ...onlyOn(side, 'defined') }));
}

export function compareScripts(where: string, codes: Both<string>): Difference[] {
  const read = mapBoth(codes, (code) => {
    try {
      return { names: definedModules(code), problem: null };
    } catch (error) {
      return { names: [], problem: messageOf(error) };
    }
  });
  if (read.official.problem || read.bellows.problem) {
    return [{ kind: 'file', where, what: 'syntax', ...mapBoth(read, ({ problem }) => problem ?? 'valid') }];
  }
  return compareModuleNames(where, mapBoth(read, ({ names }) => names));
}
