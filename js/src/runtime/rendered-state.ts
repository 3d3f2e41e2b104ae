// Carries tracked state from the components that a swap destroys to those that take their places.
import type { RenderNode } from '@ember/debug';
import { trackedFieldsOf } from './tracked-fields.js';

type Instance = Record<PropertyKey, unknown>;

export interface Rendered {
  kind: string;
  instance?: Instance;
  children: Rendered[];
}

function inPageOrder(a: RenderNode, b: RenderNode): number {
  const position = a.bounds && b.bounds ? a.bounds.firstNode.compareDocumentPosition(b.bounds.firstNode) : 0;
  return position & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : position & Node.DOCUMENT_POSITION_PRECEDING ? 1 : 0;
}

/** Only components and outlets count, so that an edit may add or remove the elements and modifiers around them. */
export function outline(nodes: RenderNode[]): Rendered[] {
  return nodes.toSorted(inPageOrder).flatMap((node) => {
    if (['modifier', 'html-element', 'keyword'].includes(node.type)) return outline(node.children);
    const hasInstance = node.type === 'component' && typeof node.instance === 'object' && node.instance !== null;
    const instance = hasInstance ? (node.instance as Instance) : undefined;

    // The bundler numbers classes that share a name, in a patch otherwise than in the page.
    const name = String(instance?.constructor?.name ?? node.name).replace(/\$\d+$/, '');
    const kind = `${node.type} ${name}`;
    return { kind, instance, children: outline(node.children) };
  });
}

function copyState(from: Instance, to: Instance): void {
  const oldFields = trackedFieldsOf(from);
  for (const key of trackedFieldsOf(to).filter((field) => oldFields.includes(field))) {
    // A function would still be bound to the old instance.
    if (typeof from[key] !== 'function' && from[key] !== to[key]) to[key] = from[key];
  }
}

/**
 * Pairs old and new by their place, and says whether any pair was new.
 * Restored state can render more, so this is repeated.
 */
export function restoreState(before: Rendered[], after: Rendered[], restored: WeakSet<object>): boolean {
  const waiting = new Map<string, Rendered[]>();
  for (const old of before.toReversed()) (waiting.get(old.kind) ?? waiting.set(old.kind, []).get(old.kind)!).push(old);
  let hasRestored = false;
  for (const [index, current] of after.entries()) {
    const isRenamed = before.length === after.length && !after.some(({ kind }) => kind === before[index]!.kind);
    const sameSpot = isRenamed ? before[index] : undefined;
    const old = waiting.get(current.kind)?.pop() ?? sameSpot;
    if (old?.instance && current.instance && old.instance !== current.instance && !restored.has(current.instance)) {
      restored.add(current.instance);
      copyState(old.instance, current.instance);
      hasRestored = true;
    } else if (old) {
      hasRestored = restoreState(old.children, current.children, restored) || hasRestored;
    }
  }
  return hasRestored;
}
