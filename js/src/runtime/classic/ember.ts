// The parts of Ember that swapping uses, taken from the page's loader once the app has started to load.
import type { RenderNode } from '@ember/debug';
import { amd, runUnnoticed } from './loader.js';

export interface TemplateSource {
  id?: string | null;
  block: string;
  moduleName: string;
  isStrictMode?: boolean;
  scope?: (() => unknown[] | Record<string, unknown>) | null;
}

export type TemplateFactory = (owner?: object) => unknown;

interface Modules {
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

const needed: (keyof Modules)[] = [
  '@ember/component',
  '@ember/component/helper',
  '@ember/debug',
  '@ember/runloop',
  '@ember/template-factory',
  '@glimmer/tracking',
];

export const findMissingModule = (): string | undefined => needed.find((id) => !amd.requirejs.has(id));

export function ember<Id extends keyof Modules>(id: Id): Modules[Id] {
  return runUnnoticed(id) as Modules[Id];
}
