// Rewrites a compiled template, so that what it invokes by name is looked up as it renders.
// Ember would otherwise compile each one's definition into the template for good.
import type { FunctionKind } from './function-cells.js';

type Node = unknown[];
type Hash = [names: string[], values: unknown[]] | null;
type InlineBlock = [statements: Node[], parameters: number[]];
type NamedBlocks = [names: string[], blocks: InlineBlock[]] | null;

/** In older versions of Ember, a flag comes between the symbols and the free names. */
export type Block = [statements: Node[], symbols: string[], ...rest: unknown[]];

export const Op = {
  append: 1,
  modifier: 4,
  block: 6,
  component: 8,
  dynamicAttribute: 15,
  componentAttribute: 16,
  yield: 18,
  call: 28,
  concat: 29,
  getSymbol: 30,
  getLexical: 32,
  getComponentHelperOrProperty: 34,
  getComponentOrHelper: 35,
  getHelper: 37,
  getModifier: 38,
  getComponent: 39,
  inElement: 40,
  if: 41,
  each: 42,
  with: 43,
  let: 44,
  withDynamicVariables: 45,
  invokeComponent: 46,
  curry: 50,
  not: 51,
  inlineIf: 52,
} as const;

const curriedComponent = 0;
const mayNameComponent = new Set<unknown>([Op.getComponentHelperOrProperty, Op.getComponentOrHelper, Op.getComponent]);

const mayNameHelper = new Set<unknown>([Op.getComponentHelperOrProperty, Op.getComponentOrHelper, Op.getHelper]);

/** Where each statement has a single expression. */
const expressionPlaces: Record<number, number | undefined> = {
  [Op.append]: 1,
  [Op.dynamicAttribute]: 2,
  [Op.componentAttribute]: 2,
  [Op.if]: 1,
  [Op.each]: 1,
};

/** Where each statement has its blocks. */
const blockPlaces: Record<number, number[] | undefined> = {
  [Op.inElement]: [1],
  [Op.if]: [2, 3],
  [Op.each]: [3, 4],
  [Op.with]: [2, 3],
  [Op.let]: [2],
  [Op.withDynamicVariables]: [2],
};

export const hasFlag = (block: Block): boolean => typeof block[2] === 'boolean';

/** Calls the helper that is at `index` of the template's scope. */
export function callHelper(index: number, positional: unknown[] | null = null): Node {
  return [Op.call, [Op.getLexical, index], positional, null];
}

/** Where a call's result is appended, Ember reads a dynamic callee only once. */
function withEachVersion(statement: Node, cell: number): Node {
  return [Op.each, [Op.getLexical, cell, ['versions']], null, [[statement], []], null];
}

export interface Names {
  /** Where the scope has a helper whose answer for a name flips with each swap of that component. */
  flipIndex: number;
  isSwappable(component: string): boolean;
  /** Where the scope has the cell of a helper or a modifier. Undefined for one that has none. */
  cellIndexOf(kind: FunctionKind, name: string): number | undefined;
}

/** What this passes over is left to Ember, and an edit of that reloads the page. */
export class InvocationRewriter {
  private readonly freeNames: string[];

  constructor(
    private readonly block: Block,
    private readonly names: Names,
  ) {
    this.freeNames = block[hasFlag(block) ? 3 : 2] as string[];
  }

  rewrite(): void {
    this.visitStatements(this.block[0]);
  }

  private visitStatements(statements: Node[]): void {
    for (const [index, statement] of statements.entries()) {
      statements[index] = this.asDynamicCurly(statement) ?? statement;
      const helperCell = this.cellAppendedBy(statements[index]);
      this.visitStatement(statements[index]);
      if (helperCell !== undefined) statements[index] = withEachVersion(statements[index], helperCell);
    }
  }

  private cellOf(kind: FunctionKind, head: unknown): number | undefined {
    if (!Array.isArray(head) || head.length !== 2) return undefined;
    const isFree = kind === 'helper' ? mayNameHelper.has(head[0]) : head[0] === Op.getModifier;
    return isFree ? this.names.cellIndexOf(kind, this.freeNames[head[1] as number]!) : undefined;
  }

  /** For `{{helper}}` and `{{helper argument}}`. The first becomes a call. */
  private cellAppendedBy(statement: Node): number | undefined {
    const [op, value] = statement;
    if (op !== Op.append || !Array.isArray(value)) return undefined;
    const cell = this.cellOf('helper', value[0] === Op.call ? value[1] : value);
    if (cell !== undefined && value[0] !== Op.call) statement[1] = [Op.call, value, null, null];
    return cell;
  }

  /** A call and a modifier have their callee and their arguments in the same places. */
  private visitCall(kind: FunctionKind, call: Node): void {
    const cell = this.cellOf(kind, call[1]);
    if (cell !== undefined) call[1] = [Op.getLexical, cell, ['value']];
    this.visitExpressions(call[2]);
    this.visitExpressions((call[3] as Hash)?.[1]);
  }

  /** Turns `{{user-card}}` into `{{component "user-card"}}`, with its arguments and blocks. */
  private asDynamicCurly([op, head, ...rest]: Node): Node | undefined {
    if (op !== Op.block && op !== Op.append) return undefined;
    const isCall = op === Op.append && Array.isArray(head) && head[0] === Op.call;
    const [callee, positional = null, hash = null, blocks = null] = isCall ? head.slice(1) : [head, ...rest];
    const name = this.swappableName(callee);
    return name === undefined ? undefined : [Op.invokeComponent, name, positional, hash, blocks];
  }

  private visitStatement(statement: Node): void {
    const op = statement[0] as number;
    if (op === Op.component || op === Op.block || op === Op.invokeComponent) this.visitInvocation(statement);
    else if (op in expressionPlaces) this.visitExpression(statement[expressionPlaces[op]!]);
    else if (op === Op.modifier) this.visitCall('modifier', statement);
    else if (op === Op.yield) this.visitExpressions(statement[2]);
    else if (op === Op.let) this.visitExpressions(statement[1]);

    for (const place of blockPlaces[op] ?? []) {
      this.visitStatements((statement[place] as InlineBlock | null)?.[0] ?? []);
    }
  }

  private visitInvocation(statement: Node): void {
    const [op, head, positional, hash, blocks] = statement;
    const name = op === Op.component ? this.swappableName(head) : undefined;
    if (name !== undefined) statement[1] = this.lookUp(name);
    else if (op === Op.invokeComponent) statement[1] = this.lookUp(head);

    // In that place, an angle bracket invocation has its attributes.
    if (op === Op.component) this.visitStatements((positional as Node[] | null) ?? []);
    else this.visitExpressions(positional);
    this.visitExpressions((hash as Hash)?.[1]);
    for (const [statements] of (blocks as NamedBlocks)?.[1] ?? []) this.visitStatements(statements);
  }

  private visitExpressions(expressions: unknown): void {
    if (Array.isArray(expressions)) expressions.forEach((expression) => this.visitExpression(expression));
  }

  private visitExpression(node: unknown): void {
    if (!Array.isArray(node)) return;
    if (node[0] === Op.inlineIf || node[0] === Op.not) {
      this.visitExpressions(node.slice(1));
    } else if (node[0] === Op.call) {
      this.visitCall('helper', node);
    } else if (node[0] === Op.concat) {
      this.visitExpressions(node[1]);
    } else if (node[0] === Op.curry) {
      if (node[2] === curriedComponent) node[1] = this.lookUp(node[1]);
      this.visitExpressions(node[3]);
      this.visitExpressions((node[4] as Hash)?.[1]);
    }
  }

  private swappableName(head: unknown): string | undefined {
    if (!Array.isArray(head) || head.length !== 2 || !mayNameComponent.has(head[0])) return undefined;
    const name = this.freeNames[head[1] as number]!;
    return this.names.isSwappable(name) ? name : undefined;
  }

  /**
   * Gives `(if (flip name) (component name) (component name))`. A swap changes which of the two is used, so Ember
   * looks the name up again. The name itself must stay, as addons find a component's styles by it.
   */
  private lookUp(name: unknown): unknown {
    const canSwap = typeof name === 'string' ? this.names.isSwappable(name) : this.canRepeat(name);
    if (!canSwap) return name;
    const curried = [Op.curry, name, curriedComponent, null, null];
    return [Op.inlineIf, callHelper(this.names.flipIndex, [name]), curried, curried];
  }

  /** Whether working an expression out more than once runs no helper of the app. */
  private canRepeat(node: unknown): boolean {
    if (!Array.isArray(node) || node[0] === Op.getSymbol) return true;
    if (node[0] === Op.inlineIf) return node.slice(1).every((part) => this.canRepeat(part));
    const [op, callee, positional] = node as [number, Node, unknown[] | null];
    const isConcat = op === Op.call && callee[0] === Op.getHelper && this.freeNames[callee[1] as number] === 'concat';
    return isConcat && (positional ?? []).every((part) => this.canRepeat(part));
  }
}
