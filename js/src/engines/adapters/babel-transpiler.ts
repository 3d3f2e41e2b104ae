// broccoli-babel-transpiler runs Babel over a tree, for ember-cli-babel 7 and 8.
import { downstreamOf, type GraphNode } from '../broccoli/graph.js';
import { ModuleCompiler, type RunBabel } from '../compile/module-compiler.js';
import type { BabelOptions } from '../compile/plan.js';
import { TreeCompiler } from '../compile/tree-compiler.js';
import type { Adapter } from './adapter.js';

interface Transpiler {
  /** From version 8 on, Babel's own options are under `babel`. */
  options: BabelOptions & { babel?: BabelOptions };
  extensions: string[];
  helperWhiteList?: unknown;
  /** Its threads keep what they load for a config under this. */
  _optionsHash: string | null;
  processString(text: string, path: string): Promise<string>;
}

const parsesScripts = (node: GraphNode) => !node.work && /rollup|uglify|terser|babel/i.test(node.info.name);

export const babelTranspilerAdapter: Adapter<Transpiler> = {
  package: 'broccoli-babel-transpiler',
  type: 'Babel',
  versions: ['7.6', '9'],
  adapt(transpiler, { node, session }) {
    if (transpiler.helperWhiteList) return undefined;
    const runBabel: RunBabel = (text, path, key) => {
      transpiler['_optionsHash'] ??= key ?? node.outputPath;
      return transpiler.processString(text, path);
    };

    let hasOldReader: boolean | undefined;
    const options = {
      extensions: transpiler.extensions,
      hasOldReader: () => (hasOldReader ??= downstreamOf(node).some(parsesScripts)),
    };

    // Addons change their options until the build starts, so the plan is made no sooner.
    let compiler: TreeCompiler | undefined;
    return ([input]) => {
      if (input!.children.size === 0) return input;
      const babel = transpiler.options.babel ?? transpiler.options;
      compiler ??= new TreeCompiler(new ModuleCompiler(babel, runBabel, session), options, session);
      return compiler.compile(input!);
    };
  },
};
