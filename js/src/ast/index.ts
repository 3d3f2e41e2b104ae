import { builders } from './builders.js';
import { sourceForLoc } from './lines.js';
import type { Template } from './nodes.js';
import { scripts } from './origins.js';
import { parse } from './parse.js';
import { print } from './print.js';
import { traverse, Walker, type Visitor } from './traverse.js';

export type * as AST from './nodes.js';
export { builders, parse, print, sourceForLoc, traverse, Walker, type Visitor };

const syntax = { parse, print, builders, traverse, Walker };

export type Plugin = (env: { contents: string; filePath: string | undefined; syntax: typeof syntax; parseOptions: { srcName: string | undefined } }) => Visitor;

/** Runs a visitor over a template or its text, and prints the result. */
export function transform(input: string | Template | { template: string | Template; plugin: Plugin; filePath?: string }, visit?: Plugin): { ast: Template; code: string } {
  const { template, plugin, filePath } = typeof input === 'object' && 'plugin' in input ? input : { template: input, plugin: visit!, filePath: undefined };
  const [ast, contents] = typeof template === 'string' ? [parse(template, { filePath }), template] : [template, print(template)];
  for (const root of scripts.has(ast) ? ast.body : [ast]) traverse(root, plugin({ contents, filePath, syntax, parseOptions: { srcName: filePath } }));
  return { ast, code: print(ast) };
}

// ember-template-recast is CommonJS, so modules can import the whole of it as the default.
export default { ...syntax, transform, sourceForLoc };
