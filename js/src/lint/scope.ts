import type { Block, ElementNode, Node, Template } from '../ast/nodes.js';

type Owner = Template | Block | ElementNode;

function firstName(node: Node): string | undefined {
  if (node.type === 'ElementNode') return node.tag.split('.')[0];
  return node.type === 'PathExpression' ? node.parts[0] : 'path' in node ? firstName(node.path) : undefined;
}

/** The block params around the node that a rule is visiting. */
export class Scope {
  readonly frames: { node: Owner; locals: string[]; used: Set<string> }[] = [];

  get currentNode(): Owner | undefined {
    return this.frames.at(-1)?.node;
  }

  pushFrame(node: Owner): void {
    this.frames.push({ node, locals: node.blockParams, used: new Set() });
  }

  popFrame(): void {
    this.frames.pop();
  }

  isLocal(node: Node): boolean {
    return this.#frameOf(node) !== undefined;
  }

  useLocal(node: Node): void {
    this.#frameOf(node)?.used.add(firstName(node)!);
  }

  usePartial(): void {
    for (const frame of this.frames) frame.used = new Set(frame.locals);
  }

  /** The innermost frame's last block param, if nothing used it. */
  frameHasUnusedBlockParams(): string | false {
    const frame = this.frames.at(-1);
    const last = frame?.locals.at(-1);
    return last !== undefined && !frame!.used.has(last) && last;
  }

  #frameOf(node: Node) {
    const name = firstName(node);
    return name === undefined ? undefined : this.frames.findLast((frame) => frame.locals.includes(name));
  }
}
