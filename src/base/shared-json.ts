// JSON for data that repeats itself, Maps included. Each distinct value is stored once, and parts go by number.

type Kind = 'value' | 'list' | 'map' | 'record';
type Entry = [kind: 'value', value?: unknown] | [kind: Exclude<Kind, 'value'>, ...parts: number[]];

/** The last entry is the whole. */
export type SharedJson = Entry[];

export function toSharedJson(whole: object): SharedJson {
  const entries: Entry[] = [];
  const byText = new Map<string, number>();
  const known = new Map<unknown, number>();

  function entryOf(value: unknown): Entry {
    if (typeof value !== 'object' || value === null) return value === undefined ? ['value'] : ['value', value];
    if (Array.isArray(value)) return ['list', ...value.map(numberOf)];
    if (value instanceof Map) return ['map', ...[...value].flat().map(numberOf)];
    if (Object.getPrototypeOf(value) !== Object.prototype) throw new TypeError('Only plain data can be stored.');
    return ['record', ...Object.entries(value).flat().map(numberOf)];
  }

  function numberOf(value: unknown): number {
    let number = known.get(value);
    if (number !== undefined) return number;
    const entry = entryOf(value);
    const text = JSON.stringify(entry);
    number = byText.get(text) ?? entries.push(entry) - 1;
    byText.set(text, number);
    known.set(value, number);
    return number;
  }

  numberOf(whole);
  return entries;
}

/** Equal parts come back as one object. */
export function fromSharedJson(entries: SharedJson): unknown {
  const values: unknown[] = [];
  const at = (entry: Entry, index: number): unknown => values[entry[index] as number];

  function valueOf(entry: Entry): unknown {
    if (entry[0] === 'value') return entry[1];
    if (entry[0] === 'list') return entry.slice(1).map((part) => values[part as number]);
    if (entry[0] === 'map') {
      const map = new Map<unknown, unknown>();
      for (let index = 1; index < entry.length; index += 2) map.set(at(entry, index), at(entry, index + 1));
      return map;
    }
    const record: Record<string, unknown> = {};
    for (let index = 1; index < entry.length; index += 2) record[at(entry, index) as string] = at(entry, index + 1);
    return record;
  }

  for (const entry of entries) values.push(valueOf(entry));
  return values.at(-1);
}
