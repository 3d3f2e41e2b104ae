import type { Tree } from './types.js';

/** What `app.toTree()` gives: a Broccoli node that is empty until the app has been bundled. */
export class AppTree {
  readonly '__broccoliFeatures__' = { persistentOutputFlag: true, sourceDirectories: true };

  constructor(public folder: string) {}

  '__broccoliGetInfo__'(): object {
    return { nodeType: 'source', name: 'EmberApp', annotation: undefined, instantiationStack: '', sourceDirectory: this.folder, watched: false };
  }
}

export interface Wrapper {
  tree: Tree;
  app: AppTree;
}
