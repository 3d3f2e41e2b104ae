// Makes the templates of the project's modules. Each one can have its components swapped, and says while it is in use.
import { ember, type TemplateFactory, type TemplateSource } from './ember.js';
import { createFunctionCell, type FunctionKind } from './function-cells.js';
import { appNames, isAppComponent, normalizeName } from './layouts.js';
import { versionOf } from './versions.js';
import { type Block, callHelper, hasFlag, InvocationRewriter, Op } from './wire-format.js';

/** One run of a module. */
export interface ModuleRun {
  hasTemplates: boolean;
  /** In how many places its templates are rendered now. */
  rendered: number;
  /** Set once the module has been replaced. */
  onStaleUse?(): void;
}

let flipHelper: object | undefined;
let sampleBlock: string | undefined;

function flip([name]: unknown[]): boolean {
  return typeof name === 'string' && versionOf(`component:${normalizeName(name)}`).count % 2 === 1;
}

/** A helper that lives for as long as the template which calls it is rendered. */
function createCounter(run: ModuleRun): object {
  return class extends ember('@ember/component/helper').default {
    constructor(...given: unknown[]) {
      super(...given);
      run.rendered++;
      run.onStaleUse?.();
    }

    compute(): void {}

    override willDestroy(): void {
      super.willDestroy();
      run.rendered--;
    }
  };
}

function rewrite(source: TemplateSource, run: ModuleRun): TemplateSource {
  const block = JSON.parse(source.block) as Block;
  const own = source.scope?.() ?? [];
  const counterIndex = Object.keys(own).length;
  flipHelper ??= ember('@ember/component/helper').helper(flip);
  const added: Record<string, unknown> = { '-counter': createCounter(run), '-flip': flipHelper };

  // An engine has a resolver of its own.
  const isInApp = source.moduleName.startsWith(`${appNames.appName}/`);
  const cellIndexOf = (kind: FunctionKind, name: string) => {
    const key = `${kind}:${name}`;
    const cell = isInApp ? (added[key] ?? createFunctionCell(kind, name)) : undefined;
    if (!cell) return undefined;
    added[key] = cell;
    return counterIndex + Object.keys(added).indexOf(key);
  };
  const names = { flipIndex: counterIndex + 1, isSwappable: isAppComponent, cellIndexOf };
  if (!source.isStrictMode) new InvocationRewriter(block, names).rewrite();

  // An empty `let` adds nothing to the DOM.
  block[0].unshift([Op.let, [callHelper(counterIndex)], [[], []]]);
  const scope = Array.isArray(own) ? [...own, ...Object.values(added)] : { ...own, ...added };
  return { ...source, block: JSON.stringify(block), scope: () => scope };
}

export function createTemplate(source: TemplateSource, run: ModuleRun): TemplateFactory {
  const { createTemplateFactory } = ember('@ember/template-factory');
  run.hasTemplates = true;
  sampleBlock ??= source.block;

  // The scope may name what its module has not defined yet, so this waits for the first use.
  let rewritten: TemplateFactory | undefined;
  const factory: TemplateFactory = (owner) => (rewritten ??= createTemplateFactory(rewrite(source, run)))(owner);
  return Object.assign(factory, createTemplateFactory(source));
}

/** Puts a block together as this version of Ember wants it. Undefined until one of the app's own has been seen. */
export function createBlock(statements: unknown[][], symbols: string[]): string | undefined {
  if (sampleBlock === undefined) return undefined;
  const flag = hasFlag(JSON.parse(sampleBlock) as Block) ? [false] : [];
  return JSON.stringify([statements, symbols, ...flag, []]);
}
