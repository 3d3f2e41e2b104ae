// Lets templates read the newest version of the project's modules. Only the development server's bundle has this.
import { capabilities, setComponentManager, setComponentTemplate } from '@ember/component';
import { renderSettled } from '@ember/renderer';
import { precompileTemplate } from '@ember/template-compilation';
import { tracked } from '@glimmer/tracking';
import { g as decorateField } from './decorators.js';
import type { HotPage } from './hot-page.js';
import { captureRendered } from './hot-state.js';
import { restoreState } from './rendered-state.js';

const page = (globalThis as unknown as Record<string, HotPage>)['__bellows__']!;

class Version {
  declare exports: Record<string, unknown>;
}
decorateField(Version.prototype, 'exports', [tracked]);

const versions = new Map<string, Version>();

function versionOf(id: string): Version {
  if (!versions.has(id)) versions.set(id, Object.assign(new Version(), { exports: page.modules.get(id) }));
  return versions.get(id)!;
}

/** Ember Inspector names a component by the path that led to it, so the value is kept under the template's own name for it. */
export function cell(id: string, name: string, localName: string): Readonly<Record<string, unknown>> {
  return {
    /** The current one alone. */
    get '#versions'() {
      return [versionOf(id).exports];
    },
    get [localName]() {
      const exports = versionOf(id).exports ?? (page.modules.get(id) as Record<string, unknown>);
      return name === '*' ? exports : exports[name];
    },
  };
}

/** Renders a .hbs route template as a component whose `this` is the controller. */
const controllerManager = {
  capabilities: capabilities('3.13'),
  createComponent: (_definition: object, { named }: { named: { controller: object } }) => ({ controller: named.controller }),
  getContext: ({ controller }: { controller: object }) => controller,
};

const routeComponents = new WeakMap<object, object>();

function asComponent(template: object): object {
  if (!('__meta' in template)) return template;
  if (!routeComponents.has(template)) routeComponents.set(template, setComponentTemplate(template, setComponentManager(() => controllerManager, { name: 'route template' })));
  return routeComponents.get(template)!;
}

/** What the resolver gets for a route's template, since Ember keeps the first that it is given. */
export function routeTemplate(id: string): object {
  const source = cell(id, 'default', 'value');
  const route = {
    get Template() {
      return asComponent(source.value as object);
    },
  };
  return precompileTemplate('<route.Template @model={{@model}} @controller={{this}} />', { strictMode: true, scope: () => ({ route }) });
}

function update(ids: string[]): void {
  for (const id of ids.filter((one) => versions.has(one))) {
    versions.get(id)!.exports = page.modules.get(id) as Record<string, unknown>;
  }
}

async function swap(ids: string[]): Promise<void> {
  const before = captureRendered();
  update(ids);
  const restored = new WeakSet<object>();
  do await renderSettled();
  while (restoreState(before, captureRendered(), restored));
}

page.cells = { update, swap };
