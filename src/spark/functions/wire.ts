// Tagged values on a pipe. The other end is the shim's Wire.java.
import type { DataType } from "../sql/data-types.js";

const Tag = { null: 0, boolean: 1, bigint: 2, double: 3, string: 4, binary: 5, array: 6, struct: 7 } as const;
/** In a call, a struct with the fields of the last one that named its own. */
const SAME_FIELDS = 8;

/** The values of one call. */
export function decodeValues(frame: Buffer): unknown[] {
  let offset = 0;
  const advance = (bytes: number): number => {
    offset += bytes;
    return offset - bytes;
  };
  const readLength = (): number => frame.readInt32BE(advance(4));
  let fieldNames: readonly string[] = [];

  // Plain loops, since `Array.from` and `Object.fromEntries` would take most of the time.
  function readList(): unknown[] {
    const items: unknown[] = [];
    for (let left = readLength(); left > 0; left--) items.push(read());
    return items;
  }

  function readStruct(names: readonly string[]): object {
    const struct: Record<string, unknown> = {};
    for (const name of names) struct[name] = read();
    return struct;
  }

  function read(): unknown {
    const tag = frame[advance(1)];
    switch (tag) {
      case Tag.null:
        return null;
      case Tag.boolean:
        return frame[advance(1)] === 1;
      case Tag.double:
        return frame.readDoubleBE(advance(8));
      case Tag.string:
        return frame.toString(undefined, advance(readLength()), offset);
      case Tag.binary:
        return frame.subarray(advance(readLength()), offset);
      case Tag.array:
        return readList();
      case Tag.struct:
        fieldNames = readList() as string[];
        return readStruct(fieldNames);
      case SAME_FIELDS:
        return readStruct(fieldNames);
      default:
        throw new RangeError(`Unknown tag ${tag}`);
    }
  }

  const values: unknown[] = [];
  while (offset < frame.length) values.push(read());
  return values;
}

/** Encodes responses, all into one buffer that grows as needed. */
export class ResponseEncoder {
  #buffer = Buffer.allocUnsafe(1 << 16);
  #length = 0;

  /** The result is valid until the next call. */
  encode(status: number, value: unknown, type: DataType): Buffer {
    this.#buffer[0] = status;
    this.#length = 1;
    this.#write(value, type);
    return this.#buffer.subarray(0, this.#length);
  }

  #write(value: unknown, type: DataType): void {
    this.#reserve(9);
    const isNull = value === null || value === undefined;
    this.#buffer[this.#length++] = isNull ? Tag.null : Tag[type.kind];
    if (isNull) return;
    switch (type.kind) {
      case "boolean":
        this.#buffer[this.#length++] = value ? 1 : 0;
        break;
      case "bigint":
      case "double":
        this.#length = this.#buffer.writeDoubleBE(value as number, this.#length);
        break;
      case "string":
      case "binary":
        this.#writeBytes(value as string | Uint8Array);
        break;
      case "array":
        this.#writeLength((value as unknown[]).length);
        for (const item of value as unknown[]) this.#write(item, type.element);
        break;
      case "struct":
        this.#writeLength(type.fields.length);
        for (const [name, field] of type.fields) this.#write((value as Record<string, unknown>)[name], field);
    }
  }

  #writeBytes(value: string | Uint8Array): void {
    this.#reserve(4 + (typeof value === "string" ? value.length * 3 : value.length));
    const start = this.#length + 4;
    let bytes = value.length;
    if (typeof value === "string") bytes = this.#buffer.write(value, start);
    else this.#buffer.set(value, start);
    this.#writeLength(bytes);
    this.#length += bytes;
  }

  #writeLength(length: number): void {
    this.#length = this.#buffer.writeInt32BE(length, this.#length);
  }

  #reserve(bytes: number): void {
    if (this.#length + bytes <= this.#buffer.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.#length + bytes, this.#buffer.length * 2));
    this.#buffer.copy(larger, 0, 0, this.#length);
    this.#buffer = larger;
  }
}
