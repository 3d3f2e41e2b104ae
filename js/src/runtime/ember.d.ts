// The parts of Ember that the browser runtime uses.
declare module '@ember/application' {
  const Application: import('./by-name/lookups.js').ApplicationClass;
  export default Application;
}

declare module '@ember/component/helper';
declare module '@ember/runloop';
declare module '@ember/template-factory';

declare module '@ember/application/namespace' {
  const Namespace: { NAMESPACES: Record<string, Set<object> | undefined>[] };
  export default Namespace;
}

declare module '@ember/component' {
  export function getComponentTemplate(component: object): object | undefined;
  export function setComponentTemplate<Component>(template: object, component: Component): Component;
  export function setComponentManager<Component>(create: () => object, component: Component): Component;
  export function capabilities(version: string, features?: object): object;
}

declare module '@ember/debug' {
  export interface RenderNode {
    type: string;
    name: string;
    instance: unknown;
    bounds: { firstNode: Node } | null;
    children: RenderNode[];
  }
  export function captureRenderTree(owner: object): RenderNode[];
}

declare module '@ember/renderer' {
  export function renderSettled(): Promise<void>;
}

declare module '@ember/template-compilation' {
  export function precompileTemplate(text: string, options: object): object;
}

declare module '@glimmer/tracking' {
  export const tracked: (target: object, key: PropertyKey, descriptor: PropertyDescriptor) => PropertyDescriptor;
}
