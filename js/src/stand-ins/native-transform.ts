/** Stands in a plugin list for a Babel plugin or template transform whose work the compiler does. */
export interface NativeTransform {
  (): { visitor: object };
  bellowsTransform: string;
}

export function native(name: string): NativeTransform {
  return Object.assign(() => ({ visitor: {} }), { bellowsTransform: name });
}
