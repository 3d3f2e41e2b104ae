// The decorator runtime for the project's own modules under the development server. It notes which fields are tracked.
import { tracked } from '@glimmer/tracking';
import { g as decorateField } from './decorators.js';

export { c, i, n, p } from './decorators.js';

const trackedFields = new WeakMap<object, PropertyKey[]>();

export const g: typeof decorateField = (prototype, key, decorators, initializer) => {
  if (decorators.some((decorator) => decorator === tracked || decorator.name === 'tracked')) trackedFields.set(prototype, [...(trackedFields.get(prototype) ?? []), key]);
  decorateField(prototype, key, decorators, initializer);
};

export function trackedFieldsOf(instance: object): PropertyKey[] {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  return prototype ? [...(trackedFields.get(prototype) ?? []), ...trackedFieldsOf(prototype)] : [];
}
