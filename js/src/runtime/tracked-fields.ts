// Which fields of a class are tracked. Ember has no public way to ask.
const trackedFields = new WeakMap<object, PropertyKey[]>();

export function noteTrackedField(prototype: object, key: PropertyKey): void {
  trackedFields.set(prototype, [...(trackedFields.get(prototype) ?? []), key]);
}

/** A stand-in for the `tracked` that `find` gives. */
export function notingFields(find: () => unknown): (...given: unknown[]) => unknown {
  return (...given) => {
    if (given.length >= 3) noteTrackedField(given[0] as object, given[1] as PropertyKey);
    return (find() as (...given: unknown[]) => unknown)(...given);
  };
}

export function trackedFieldsOf(instance: object): PropertyKey[] {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  return prototype ? [...(trackedFields.get(prototype) ?? []), ...trackedFieldsOf(prototype)] : [];
}
