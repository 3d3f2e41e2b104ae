// Configs cross to the native side as JSON. What JSON cannot hold stays here, and travels as a number.

const kept: unknown[] = [];

const keep = (value: unknown) => ({ $kept: kept.push(value) - 1 });

export function encode(root: unknown): string {
  return JSON.stringify(root ?? null, (key, value: unknown) => {
    if (value instanceof RegExp) return { $regex: value.source, flags: value.flags };
    if (key === 'plugins' && Array.isArray(value)) return value.map((plugin) => (typeof plugin === 'string' ? plugin : keep(plugin)));
    if (value === undefined) return null;
    const isInstance = typeof value === 'object' && value !== null && !Array.isArray(value) && ![null, Object.prototype].includes(Object.getPrototypeOf(value));
    return typeof value === 'function' || isInstance ? keep(value) : value;
  });
}

export function decode<Value>(json: string): Value {
  return JSON.parse(json, (_, value: { $regex?: string; flags?: string; $kept?: number } | null) => {
    if (value?.$regex !== undefined) return new RegExp(value.$regex, value.flags);
    return value?.$kept === undefined ? value : kept[value.$kept];
  }) as Value;
}
