type Method = (this: object, ...args: unknown[]) => unknown;

/** A subclass in the manner of Ember CLI's `extend`: each method reaches the one that it replaces through `_super`. */
export function extend<Class extends new (...args: never[]) => object>(Base: Class, members: object): Class {
  const Extended = class extends (Base as new (...args: never[]) => object) {};
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    const own: unknown = descriptor.value;
    const wraps = typeof own === 'function' && String(own).includes('_super');
    Object.defineProperty(Extended.prototype, key, wraps ? { ...descriptor, value: withSuper(key, own as Method, Base.prototype as object) } : descriptor);
  }
  return Extended as Class;
}

function withSuper(key: string, method: Method, parent: object): Method {
  return function (...args) {
    const outer: unknown = Reflect.get(this, '_super');
    const replaced = (...given: unknown[]) => (Reflect.get(parent, key) as Method | undefined)?.apply(this, given);

    // Methods call up both as `this._super()` and as `this._super.init()`.
    Reflect.set(this, '_super', Object.assign(replaced, { [key]: replaced }));
    try {
      return method.apply(this, args);
    } finally {
      Reflect.set(this, '_super', outer);
    }
  };
}
