// The parts of Ember that swapping uses, taken from the page's loader or from its bundle.
import type { RenderNode } from '@ember/debug';

export interface TemplateSource {
  id?: string | null;
  block: string;
  moduleName: string;
  isStrictMode?: boolean;
  scope?: (() => unknown[] | Record<string, unknown>) | null;
}

export type TemplateFactory = (owner?: object) => unknown;

export interface Modules {
  '@ember/component': {
    capabilities(version: string): object;
    setComponentManager(create: () => object, component: object): object;
    setComponentTemplate(template: object, component: object): object;
  };
  '@ember/component/helper': {
    default: new (...given: unknown[]) => { willDestroy(): void };
    helper(compute: (positional: unknown[]) => unknown): object;
  };
  '@ember/debug': { captureRenderTree(owner: object): RenderNode[] };
  '@ember/runloop': { run(work: () => void): void };
  '@ember/template-factory': { createTemplateFactory(source: TemplateSource): TemplateFactory };
  '@glimmer/tracking': { tracked(target: object, key: string, descriptor: object): PropertyDescriptor };
}

let load: (id: keyof Modules) => unknown;

export function takeEmberFrom(loader: typeof load): void {
  load = loader;
}

export function ember<Id extends keyof Modules>(id: Id): Modules[Id] {
  return load(id) as Modules[Id];
}
