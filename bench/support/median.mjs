export const median = (items, valueOf = (item) => item) => items.toSorted((a, b) => valueOf(a) - valueOf(b))[items.length >> 1];
