// Which fields of a class are tracked. Ember has no public way to ask.
const trackedFields = new WeakMap<object, PropertyKey[]>();

export function noteTrackedField(prototype: object, key: PropertyKey): void {
  trackedFields.set(prototype, [...(trackedFields.get(prototype) ?? []), key]);
}

export function trackedFieldsOf(instance: object): PropertyKey[] {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  return prototype ? [...(trackedFields.get(prototype) ?? []), ...trackedFieldsOf(prototype)] : [];
}
