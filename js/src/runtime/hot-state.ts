// What a swap under Vite's server keeps.
import Namespace from '@ember/application/namespace';
import { captureRenderTree } from '@ember/debug';
import { outline, type Rendered } from './rendered-state.js';

export function captureRendered(): Rendered[] {
  const owners = Namespace.NAMESPACES.flatMap((app) => [...(app['_applicationInstances'] ?? [])]);
  return outline(owners.flatMap((owner) => captureRenderTree(owner)));
}
