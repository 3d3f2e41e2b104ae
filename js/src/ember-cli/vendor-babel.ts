// Addons pass their vendor scripts through Babel. For current browsers, that changes only those that are not yet plain scripts.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type { TreeBuilder } from './broccoli.js';
import type { Tree } from './types.js';

interface BabelOptions {
  babel?: { plugins?: unknown[] };
  'ember-cli-babel'?: { compileModules?: boolean };
}

export type Transpile = (tree: Tree, options?: BabelOptions) => Tree;

function isPlainScript(file: string): boolean {
  try {
    return file.endsWith('.js') && Boolean(new Script(readFileSync(file, 'utf8')));
  } catch {
    return false;
  }
}

/** The input of each node that stands for Babel. */
export const babelInputs = new WeakMap<object, Tree>();

/** Puts off loading Babel, which takes a second, until the files are there to look at. */
export function onlyWhereNeeded(transpile: Transpile, builder: TreeBuilder, isEvergreen: boolean): Transpile {
  return (tree, options) => {
    if (options?.['ember-cli-babel']?.compileModules !== false) return transpile(tree, options);
    const keepsPlainScripts = isEvergreen && !options.babel?.plugins?.length;
    let paths: { inputPaths: string[]; outputPath: string };
    const build = async () => {
      const input = `${paths.inputPaths[0]}/`;
      const scripts = readdirSync(input, { recursive: true, encoding: 'utf8' }).filter((file) => /\.[jt]s$/.test(file));
      if (keepsPlainScripts && scripts.every((file) => isPlainScript(join(input, file)))) cpSync(input, paths.outputPath, { recursive: true, dereference: true });
      else await builder.buildInto(transpile(input, options), paths.outputPath);
    };
    const info = {
      nodeType: 'transform',
      name: 'Babel',
      annotation: undefined,
      instantiationStack: '',
      inputNodes: [tree],
      persistentOutput: false,
      setup: (_features: unknown, given: typeof paths) => void (paths = given),
      getCallbackObject: () => ({ build }),
    };
    const node = { __broccoliFeatures__: { persistentOutputFlag: true, sourceDirectories: true }, __broccoliGetInfo__: () => ({ ...info }) };
    babelInputs.set(node, tree);
    return node;
  };
}
