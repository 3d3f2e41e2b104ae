// Broccoli can build a node only once, and addons share nodes between their trees. A later tree reads what such a node made in an earlier one.
import { AppTree } from './app-tree.js';

export interface Builder {
  outputPath: string;
  nodeWrappers: Iterable<{ originalNode: unknown; outputPath: string; nodeInfo: { nodeType: string } }>;
  build(): Promise<void>;
  cleanup(): Promise<void>;
}

const infoHook = '__broccoliGetInfo__';

export class BuiltNodes {
  private readonly undoings: (() => unknown)[] = [];

  keep(builder: Builder): void {
    for (const { originalNode, outputPath, nodeInfo } of builder.nodeWrappers) {
      if (nodeInfo.nodeType !== 'transform') continue;
      const node = originalNode as Record<string, unknown>;
      const before = node[infoHook];
      node[infoHook] = () => new AppTree(outputPath)[infoHook]();
      this.undoings.push(() => (node[infoHook] = before));
    }
    this.undoings.push(() => builder.cleanup());
  }

  async release(): Promise<void> {
    for (const undo of this.undoings.splice(0)) await undo();
  }
}
