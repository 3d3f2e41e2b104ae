import type { NodePath } from '../ast/traverse.js';
import { callNative } from '../native.js';

export interface ExpressionContext {
  import(module: string, exportedName: string, nameHint?: string): string;
}

export type Expression = string | ((context: ExpressionContext) => string);

/** How a template transform reaches the JavaScript around its template. */
export interface JSUtils {
  bindExpression(expression: Expression, target: NodePath | null, options?: { nameHint?: string }): string;
  bindImport(module: string, exportedName: string, target: NodePath | null, options?: { nameHint?: string }): string;
  emitExpression(expression: Expression): void;
  importForSideEffect(module: string): void;
}

function isBlockParam(name: string, target: NodePath | null): boolean {
  // Ember's own transforms pass a node as the target.
  for (let path = target; path?.node; path = path.parent) if ('blockParams' in path.node && path.node.blockParams.includes(name)) return true;
  return false;
}

/** The imports and statements that transforms add to one module. */
export class Prelude {
  readonly names: string[] = [];
  readonly #lines: string[] = [];
  readonly #imports = new Map<string, string>();
  #words: Set<string> | undefined;

  constructor(private readonly source: string) {}

  get code(): string {
    return this.#lines.join('\n');
  }

  /** Each name that a transform binds joins `locals`. */
  utilsFor(locals: string[]): JSUtils {
    const bind = (name: string) => (locals.includes(name) || locals.push(name), name);
    return {
      bindExpression: (expression, target, options) => {
        const code = this.#codeOf(expression);
        const name = this.#declare(options?.nameHint ?? 'value', target);
        this.#lines.push(`let ${name} = (${code});`);
        return bind(name);
      },
      bindImport: (module, exportedName, target, options) => bind(this.#import(module, exportedName, options?.nameHint, target)),
      emitExpression: (expression) => void this.#lines.push(`(${this.#codeOf(expression)});`),
      importForSideEffect: (module) => {
        const line = `import ${JSON.stringify(module)};`;
        if (!this.#lines.includes(line)) this.#lines.push(line);
      },
    };
  }

  #codeOf(expression: Expression): string {
    const code = (typeof expression === 'string' ? expression : expression({ import: (module, name, hint) => this.#import(module, name, hint, null) })).replace(/[;\s]+$/, '');
    // A line comment must not swallow what follows.
    return code.includes('//') ? `${code}\n` : code;
  }

  #import(module: string, exportedName: string, hint: string | undefined, target: NodePath | null): string {
    const key = `${module}\0${exportedName}`;
    const known = this.#imports.get(key);
    if (known && !isBlockParam(known, target)) return known;
    const name = this.#declare(hint ?? (exportedName === 'default' || exportedName === '*' ? module.split('/').at(-1)! : exportedName), target);
    const quoted = /^[a-z_$][\w$]*$/i.test(exportedName) ? exportedName : JSON.stringify(exportedName);
    const clause = exportedName === 'default' ? name : exportedName === '*' ? `* as ${name}` : `{ ${name === exportedName ? name : `${quoted} as ${name}`} }`;
    this.#lines.push(`import ${clause} from ${JSON.stringify(module)};`);
    this.#imports.set(key, name);
    return name;
  }

  /** A word that is nowhere in the file can neither shadow nor be shadowed, in the script or in a template. */
  #declare(hint: string, target: NodePath | null): string {
    const words = (this.#words ??= new Set(this.source.match(/[\w$]+/g)));
    const stem = hint.replaceAll(/[^\w$]+(\w?)/g, (_, letter: string) => letter.toUpperCase()).replace(/^(?=\d|$)/, '_');
    let name = stem;
    for (let number = 0; words.has(name) || isBlockParam(name, target) || !callNative('isBindable', name); number++) name = `${stem}${number}`;
    words.add(name);
    this.names.push(name);
    return name;
  }
}
