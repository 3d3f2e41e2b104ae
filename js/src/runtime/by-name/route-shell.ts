// Ember keeps the first template that it gets for a route, so it gets a shell that renders the current one.
import { ember } from './ember.js';
import { createBlock } from './templates.js';
import { versionOf } from './versions.js';
import { callHelper, Op } from './wire-format.js';

const components = new WeakMap<object, object>();
const anySwap = 'swap';
let renders = 0;

interface Bucket {
  controller: object;
}

/** A plain template becomes a component whose `this` is the controller. */
function asComponent(template: object): object {
  if (!('__meta' in template)) return template;
  if (!components.has(template)) {
    const { capabilities, setComponentManager, setComponentTemplate } = ember('@ember/component');
    const manager = {
      capabilities: capabilities('3.13'),
      createComponent: (_definition: object, { named }: { named: Bucket }) => ({ controller: named.controller }),
      getContext: ({ controller }: Bucket) => controller,
    };
    const component = setComponentManager(() => manager, { name: 'route template' });
    components.set(template, setComponentTemplate(template, component));
  }
  return components.get(template)!;
}

export function createRouteShell(fullName: string, findCurrent: () => object): object | undefined {
  const current = ember('@ember/component/helper').helper(() => {
    void versionOf(anySwap).count;
    renders++;
    return asComponent(findCurrent());
  });
  const hash = [
    ['@model', '@controller'],
    [
      [Op.getSymbol, 1],
      [Op.getSymbol, 0],
    ],
  ];
  const block = createBlock([[Op.component, callHelper(0), null, hash, null]], ['@model']);
  if (block === undefined) return undefined;
  const source = { block, moduleName: fullName, isStrictMode: true, scope: () => [current] };
  return ember('@ember/template-factory').createTemplateFactory(source);
}

/** Makes a change, and has each shell look at its template again. False if Ember rendered nothing. */
export function renderWith(change: () => void): boolean {
  const before = renders;
  ember('@ember/runloop').run(() => {
    change();
    versionOf(anySwap).count++;
  });
  return renders > before;
}
