import { childKeys, type Node } from './nodes.js';

/** Nothing keeps the node, null removes it, and a node or a list replaces it. */
type Outcome = Node | Node[] | null | undefined | void;
export type Phases<Step> = Step | { enter?: Step; exit?: Step };
export type NodeStep<Of extends Node = Node> = (node: Of, path: NodePath) => Outcome;
export type KeyStep<Of extends Node = Node> = (node: Of, key: string) => void;
export type Handler<Of extends Node = Node> = Phases<NodeStep<Of>> & { keys?: Record<string, Phases<KeyStep<Of>>> };
export type Visitor = { [Type in Node['type']]?: Handler<Extract<Node, { type: Type }>> } & { All?: Handler; Program?: Handler };

export class NodePath {
  constructor(
    readonly node: Node,
    readonly parent: NodePath | null = null,
    readonly parentKey: string | null = null,
  ) {}

  get parentNode(): Node | null {
    return this.parent?.node ?? null;
  }

  *parents(): Generator<NodePath> {
    for (let path = this.parent; path; path = path.parent) yield path;
  }
}

export function handlerFor(visitor: Visitor, { type }: Node): Handler | undefined {
  return ((type === 'Template' || type === 'Block' ? visitor.Program : undefined) ?? visitor[type] ?? visitor.All) as Handler | undefined;
}

export function phasesOf<Step extends (...args: never[]) => unknown>(handler: Phases<Step> | undefined): { enter?: Step; exit?: Step } {
  return typeof handler === 'function' ? { enter: handler } : (handler ?? {});
}

export function traverse(root: Node, visitor: Visitor): void {
  visit(new NodePath(root), visitor);
}

function visit(path: NodePath, visitor: Visitor): Outcome {
  const { node, parent, parentKey } = path;
  const handler = handlerFor(visitor, node);
  const { enter, exit } = phasesOf<NodeStep>(handler);
  const outcome = enter?.(node, path);
  if (outcome === null) return null;
  if (Array.isArray(outcome)) {
    visitList(outcome, parent, parentKey, visitor);
    return outcome;
  }
  // A visitor that returns an equal copy would otherwise never end.
  if (outcome !== undefined && outcome !== node && JSON.stringify(outcome) !== JSON.stringify(node)) {
    const next = visit(new NodePath(outcome, parent, parentKey), visitor);
    return next === undefined ? outcome : next;
  }

  for (const key of childKeys[node.type] ?? []) {
    const onKey = phasesOf<KeyStep>(handler?.keys?.[key] ?? handler?.keys?.All);
    const fields = node as unknown as Record<string, Node | Node[] | null>;
    const child = fields[key];
    if (!child) continue;
    onKey.enter?.(node, key);
    if (Array.isArray(child)) {
      visitList(child, path, key, visitor);
    } else {
      const result = visit(new NodePath(child, path, key), visitor);
      const [only, ...more] = result === undefined ? [] : [result].flat();
      if (result !== undefined && (!only || more.length > 0)) throw new Error(`The ${key} of a ${node.type} must be replaced by exactly one node`);
      if (only) fields[key] = only;
    }
    onKey.exit?.(node, key);
  }
  return exit?.(node, path);
}

function visitList(nodes: Node[], parent: NodePath | null, key: string | null, visitor: Visitor): void {
  for (let index = 0; index < nodes.length; index++) {
    const outcome = visit(new NodePath(nodes[index]!, parent, key), visitor);
    if (outcome === undefined) continue;
    const replacements = [outcome ?? []].flat();
    nodes.splice(index, 1, ...replacements);
    index += replacements.length - 1;
  }
}

/** Visits statements only; with the order `post`, after their content. */
export class Walker {
  readonly stack: Node[] = [];

  constructor(readonly order?: string) {}

  visit(node: Node | null | undefined, callback: (node: Node, walker: Walker) => void): void {
    if (!node) return;
    this.stack.push(node);
    if (this.order !== 'post') callback(node, this);
    this.children(node, callback);
    if (this.order === 'post') callback(node, this);
    this.stack.pop();
  }

  children(node: Node, callback: (node: Node, walker: Walker) => void): void {
    const content = node.type === 'BlockStatement' ? [node.program, node.inverse] : 'body' in node ? node.body : 'children' in node ? node.children : [];
    for (const child of content) this.visit(child, callback);
  }
}
