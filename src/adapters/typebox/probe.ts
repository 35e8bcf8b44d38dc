import { cached } from "../../api/values.js";
import type { TextRules } from "./checks.js";
import type { Dialect } from "./dialect.js";
import type { Schema, ValueModule } from "./schema.js";

// A copy of TypeBox tells neither its version nor its settings. So it is asked about a few values.

/** What differs between the versions and forks of TypeBox. */
export interface Probe extends TextRules {
  /** A fork passes a value that it meets again under one schema, though it failed the first time. */
  readonly remembers: boolean;
  readonly skipsHoles: boolean;
  /** A closed object with the right number of keys passes, whatever their names. */
  readonly countsKeys: boolean;
  /** A `Date` or a `Uint8Array` is a record. */
  readonly hasWideRecords: boolean;
  /** In every other corner, it answers as the versions do that generated code was tested on. */
  readonly isFamiliar: boolean;
  /** Whether it never looks at this key of a schema, which is then an author's own note. */
  ignores(keyword: string): boolean;
}

/** Whether a copy, as it is set now, passes a value for a schema without references. */
export type Passes = (kind: string, keywords: Schema, value: unknown) => boolean;

export function asker(dialect: Dialect, Value: ValueModule): Passes {
  return (kind, keywords, value) =>
    dialect.checkAlone(Value, dialect.ofKind(kind, keywords), value);
}

/** The keys that a copy looks for in a schema, as it passes a value of each common kind. */
function keysSoughtBy({ ofKind, checkAlone }: Dialect, Value: ValueModule): Set<string | symbol> {
  const any = ofKind("Unknown", {});
  const samples: [kind: string, keywords: Schema, value: unknown][] = [
    ["String", { type: "string" }, "a"],
    ["Number", { type: "number" }, 0.5],
    ["Integer", { type: "integer" }, 1],
    ["Boolean", { type: "boolean" }, true],
    ["Literal", { const: null }, null],
    ["Array", { type: "array", items: any }, [0]],
    ["Tuple", { type: "array", items: [any], maxItems: 1 }, [0]],
    ["Object", { type: "object", properties: { a: any } }, { a: 0 }],
    ["Record", { type: "object", patternProperties: { a: any } }, { a: 0 }],
    ["Union", { anyOf: [any] }, 0],
    ["Intersect", { allOf: [any] }, 0],
  ];
  const sought = new Set<string | symbol>();
  const traps: ProxyHandler<Schema> = {
    get: (schema, key) => sought.add(key) && Reflect.get(schema, key),
    has: (schema, key) => sought.add(key) && key in schema,
  };
  for (const [kind, keywords, value] of samples) {
    checkAlone(Value, new Proxy(ofKind(kind, keywords), traps), value);
  }
  return sought;
}

function observe(dialect: Dialect, Value: ValueModule): Probe {
  const { ofKind } = dialect;
  const passes = asker(dialect, Value);
  const sought = keysSoughtBy(dialect, Value);
  const [any, never] = [ofKind("Unknown", {}), ofKind("Never", { not: {} })];
  const list = { type: "array", items: never };
  const pair = { type: "array", items: [any, never], additionalItems: false, maxItems: 2 };
  const object = { type: "object", properties: { a: any }, required: ["a"] };
  const closed = { ...object, additionalProperties: false };
  const record = { type: "object", patternProperties: { "^a$": never } };
  const heir = (own: object): object => Object.assign(Object.create({ a: 0 }), own);
  const hiding = (key: string): object => Object.defineProperty(heir({}), key, { value: 0 });
  const isOne = (text: string): boolean => passes("String", { maxLength: 1 }, text);

  const remembers = passes("Union", { anyOf: Array(2).fill(ofKind("Array", list)) }, [0]);
  const taken = [
    passes("Object", object, heir({})),
    passes("Object", object, Object.assign(new Date(0), { a: undefined })),
    passes("Object", closed, { a: 0, [Symbol.iterator]: 0 }),
    passes("Record", record, hiding("a")),
    passes("Record", record, { b: 0 }),
    passes("Integer", { type: "integer" }, 2 ** 53),
    passes("Literal", { const: 0 }, -0),
  ];
  const refused = [
    passes("Object", object, {}),
    passes(
      "Object",
      object,
      Object.assign(() => {}, { a: 0 }),
    ),
    passes("Object", closed, Object.assign(hiding("b"), { a: 0 })),
    passes("Record", { ...record, additionalProperties: false }, hiding("b")),
    passes("Tuple", pair, Array(2)),
  ];
  return {
    unit: isOne("e\u0301") ? undefined : isOne("\u{1f600}") ? "codePoint" : "utf16",
    flags: passes("String", { pattern: "^.$" }, "\u{1f600}") ? "u" : "",
    remembers,
    skipsHoles: passes("Array", list, Array(1)),
    countsKeys: passes("Object", closed, heir({ b: 0 })),
    hasWideRecords: passes("Record", record, new Date(0)),
    isFamiliar: !taken.includes(false) && !refused.includes(true),
    ignores: (keyword) => !sought.has(keyword),
  };
}

const known = /* @__PURE__ */ new WeakMap<ValueModule["Check"], Probe>();

export function probeOf(dialect: Dialect, Value: ValueModule): Probe {
  return cached(known, Value.Check, () => observe(dialect, Value));
}
