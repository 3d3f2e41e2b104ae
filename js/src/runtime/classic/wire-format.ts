// Rewrites a compiled template, so that the components which it names are looked up as it renders.
// Ember would otherwise compile each one's definition into the template for good.
type Node = unknown[];
type Hash = [names: string[], values: unknown[]] | null;
type InlineBlock = [statements: Node[], parameters: number[]];
type NamedBlocks = [names: string[], blocks: InlineBlock[]] | null;

/** In older versions of Ember, a flag comes between the symbols and the free names. */
export type Block = [statements: Node[], symbols: string[], ...rest: unknown[]];

export const Op = {
  append: 1,
  block: 6,
  component: 8,
  yield: 18,
  call: 28,
  getSymbol: 30,
  getLexical: 32,
  getComponentHelperOrProperty: 34,
  getComponentOrHelper: 35,
  getHelper: 37,
  getComponent: 39,
  inElement: 40,
  if: 41,
  each: 42,
  with: 43,
  let: 44,
  withDynamicVariables: 45,
  invokeComponent: 46,
  curry: 50,
  inlineIf: 52,
} as const;

const curriedComponent = 0;
const mayNameComponent = new Set<unknown>([Op.getComponentHelperOrProperty, Op.getComponentOrHelper, Op.getComponent]);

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

export class InvocationRewriter {
  private readonly freeNames: string[];

  /** @param flipIndex Where the scope has a helper whose answer for a name flips with each swap of that component. */
  constructor(
    private readonly block: Block,
    private readonly flipIndex: number,
    private readonly isSwappable: (name: string) => boolean,
  ) {
    this.freeNames = block[hasFlag(block) ? 3 : 2] as string[];
  }

  rewrite(): void {
    this.visitStatements(this.block[0]);
  }

  private visitStatements(statements: Node[]): void {
    for (const [index, statement] of statements.entries()) {
      statements[index] = this.asDynamicCurly(statement) ?? statement;
      this.visitStatement(statements[index]);
    }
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
    else if (op === Op.append) this.visitExpression(statement[1]);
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
    if (op !== Op.component) this.visitExpressions(positional);
    this.visitExpressions((hash as Hash)?.[1]);
    for (const [statements] of (blocks as NamedBlocks)?.[1] ?? []) this.visitStatements(statements);
  }

  private visitExpressions(expressions: unknown): void {
    if (Array.isArray(expressions)) expressions.forEach((expression) => this.visitExpression(expression));
  }

  private visitExpression(node: unknown): void {
    if (!Array.isArray(node)) return;
    if (node[0] === Op.inlineIf) {
      this.visitExpressions(node.slice(1));
    } else if (node[0] === Op.call) {
      this.visitExpressions(node[2]);
      this.visitExpressions((node[3] as Hash)?.[1]);
    } else if (node[0] === Op.curry) {
      if (node[2] === curriedComponent) node[1] = this.lookUp(node[1]);
      this.visitExpressions(node[3]);
      this.visitExpressions((node[4] as Hash)?.[1]);
    }
  }

  private swappableName(head: unknown): string | undefined {
    if (!Array.isArray(head) || head.length !== 2 || !mayNameComponent.has(head[0])) return undefined;
    const name = this.freeNames[head[1] as number]!;
    return this.isSwappable(name) ? name : undefined;
  }

  /**
   * Gives `(if (flip name) (component name) (component name))`. A swap changes which of the two is used, so Ember
   * looks the name up again. The name itself must stay, as addons find a component's styles by it.
   */
  private lookUp(name: unknown): unknown {
    const canSwap = typeof name === 'string' ? this.isSwappable(name) : this.canRepeat(name);
    if (!canSwap) return name;
    const curried = [Op.curry, name, curriedComponent, null, null];
    return [Op.inlineIf, callHelper(this.flipIndex, [name]), curried, curried];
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
