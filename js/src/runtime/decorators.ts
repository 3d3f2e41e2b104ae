// Applies legacy decorators for projects without decorator-transforms. The one-letter names are those that compiled code imports.
type Descriptor = PropertyDescriptor & { initializer?: (() => unknown) | null };
type Decorator = (target: object, key: PropertyKey, descriptor: Descriptor) => Descriptor | undefined;

/** Fields that are still plain after their decorators, and so are made for each instance. */
const plainFields = new WeakMap<object, Map<PropertyKey, Descriptor>>();

const decorate = (target: object, key: PropertyKey, decorators: Decorator[], descriptor: Descriptor) =>
  decorators.reduce((current, decorator) => decorator(target, key, current) || current, descriptor);

const fieldDescriptor = (initializer?: () => unknown): Descriptor => ({ configurable: true, enumerable: true, writable: true, initializer: initializer ?? null });

function define(target: object, key: PropertyKey, descriptor: Descriptor): void {
  const { initializer, ...rest } = descriptor;
  Object.defineProperty(target, key, initializer === undefined || rest.get || rest.set ? rest : { ...rest, value: initializer?.call(target) });
}

function decorateField(prototype: object, key: PropertyKey, decorators: Decorator[], initializer?: () => unknown): void {
  const descriptor = decorate(prototype, key, decorators, fieldDescriptor(initializer));
  if (descriptor.initializer === undefined) define(prototype, key, descriptor);
  else plainFields.set(prototype, (plainFields.get(prototype) ?? new Map()).set(key, descriptor));
}

function initializeField(instance: object, key: PropertyKey): void {
  for (let owner: object | null = instance; owner; owner = Object.getPrototypeOf(owner) as object | null) {
    const descriptor = plainFields.get(owner)?.get(key);
    if (descriptor) return define(instance, key, descriptor);
  }
}

function decorateMethod(target: object, key: PropertyKey, decorators: Decorator[]): void {
  define(target, key, decorate(target, key, decorators, { ...Object.getOwnPropertyDescriptor(target, key) }));
}

function decorateClass(target: object, decorators: ((target: object) => object | undefined)[]): object {
  return decorators.reduce((current, decorator) => decorator(current) || current, target);
}

function decorateObject(target: object, members: [string, PropertyKey, Decorator[]][]): object {
  for (const [kind, key, decorators] of members) {
    const value: unknown = Object.getOwnPropertyDescriptor(target, key)?.value;
    if (kind === 'field') define(target, key, decorate(target, key, decorators, fieldDescriptor(() => value)));
    else decorateMethod(target, key, decorators);
  }
  return target;
}

export { decorateClass as c, decorateField as g, initializeField as i, decorateMethod as n, decorateObject as p };
