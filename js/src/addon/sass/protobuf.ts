// As much of Protocol Buffers as Sass's messages need: numbers, and bytes with a length.

type Field = [number: number, value: number | string | Buffer];

const wireTypes = { number: 0, bytes: 2 };

export function varint(value: number): Buffer {
  const bytes = [];
  for (; value >= 0x80; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  return Buffer.from([...bytes, value]);
}

/** Gives the number, and what follows it. Undefined if the bytes end first. */
export function readVarint(bytes: Buffer): [number, Buffer] | undefined {
  const last = bytes.findIndex((byte) => byte < 0x80);
  if (last < 0) return undefined;
  const value = bytes.subarray(0, last + 1).reduceRight((sum, byte) => sum * 0x80 + (byte & 0x7f), 0);
  return [value, bytes.subarray(last + 1)];
}

export function encode(...fields: Field[]): Buffer {
  const parts = fields.flatMap(([number, value]) => {
    if (typeof value === 'number') return [varint(number * 8 + wireTypes.number), varint(value)];
    const bytes = Buffer.from(value);
    return [varint(number * 8 + wireTypes.bytes), varint(bytes.length), bytes];
  });
  return Buffer.concat(parts);
}

/** Each value of a field that holds text or a message. */
export function valuesOf(message: Buffer | undefined, number: number): Buffer[] {
  const values = [];
  while (message?.length) {
    const [tag, afterTag] = readVarint(message)!;
    const [value, rest] = readVarint(afterTag)!;
    const length = tag % 8 === wireTypes.bytes ? value : 0;
    if (tag === number * 8 + wireTypes.bytes) values.push(rest.subarray(0, length));
    message = rest.subarray(length);
  }
  return values;
}
