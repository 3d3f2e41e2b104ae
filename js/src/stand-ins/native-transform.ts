/** Stands in a plugin list for a Babel plugin or template transform whose work the compiler does. */
export interface NativeTransform {
  (): { visitor: object };
  bellowsTransform: string;
}

export function native(name: string): NativeTransform {
  // A config may list the plugin, or what it returns.
  return Object.assign(() => (Object.defineProperty({ visitor: {} }, 'bellowsTransform', { value: name })), { bellowsTransform: name });
}
