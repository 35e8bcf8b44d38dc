import { cached, isDict } from "../api/values.js";
import type { Check, Shape, Type } from "../index.js";
import { takes } from "./by-shape.js";
import { isJson } from "./opinions.js";
import { listOf } from "./specimens.js";

// JSON values for a schema that the suite has not built: at and beside each bound and key that its
// shape shows, and common ones for what the shape may have left out.

const TEXTS = [
  ...["", "a", "abc", "ABC", "a b", " a ", "a-b_c", "1", "123", "12345", "true", "😀", "😀😀😀"],
  ...["a@example.com", "https://example.com", "123e4567-e89b-42d3-a456-426614174000"],
  ...["2020-02-29", "2020-02-29T03:04:05Z", "192.0.2.1", "x".repeat(5000)],
];
const NUMBERS = [1, 0, -1, 2, 0.5, 100, 1e9, -1e9, 2 ** 53];
const COMMON = [...TEXTS, ...NUMBERS, true, false, null, [], [1], ["a"], {}, { a: 1 }, { a: "a" }];

/** A length beyond this is not tried. */
const LONGEST = 5000;

function boundsOf(checks: readonly Check[], ...kinds: Check["kind"][]): number[] {
  return checks.flatMap((check) =>
    kinds.includes(check.kind) && "value" in check && typeof check.value === "number"
      ? [check.value]
      : [],
  );
}

function lengthsOf({ checks }: Shape): number[] {
  const near = boundsOf(checks, "minLength", "maxLength").flatMap((own) => [own, own - 1, own + 1]);
  return near.filter((length) => length >= 0 && length <= LONGEST);
}

/** An endless type has new parts at every level. */
const DEEPEST = 12;
let depth = 0;

const fitting = new WeakMap<Type, unknown[]>();

/** The first value that a type takes, if one is found. */
function fit(type: Type): unknown[] {
  if (depth > DEEPEST) return [];
  return cached(fitting, type, () => {
    // A type that is met again inside itself has none.
    fitting.set(type, []);
    depth++;
    try {
      const found = valuesNear(type).find((value) => takes(type, value));
      return found === undefined ? [] : [found];
    } finally {
      depth--;
    }
  });
}

/** What fits a part, and a value of each other kind. */
const tried = (type: Type): unknown[] => [...fit(type), "a", 1, true, null, {}];

function objectsNear({ fields, rest }: Shape & { kind: "object" }): unknown[] {
  const of = (own: typeof fields): object =>
    Object.fromEntries(own.flatMap(({ key, type }) => fit(type).map((value) => [key, value])));
  const least = of(fields.filter(({ optional }) => !optional));
  return [
    least,
    of(fields),
    ...(typeof rest === "string" ? [1] : tried(rest)).map((other) => ({
      ...least,
      "other key": other,
    })),
    ...fields.flatMap(({ key, type }) => [
      Object.fromEntries(Object.entries(least).filter(([own]) => own !== key)),
      ...tried(type).map((value) => ({ ...least, [key]: value })),
    ]),
  ];
}

function byKind(shape: Shape): unknown[] {
  switch (shape.kind) {
    case "string":
      return lengthsOf(shape).flatMap((length) =>
        ["a", "1", "A", "😀"].map((own) => own.repeat(length)),
      );
    case "number":
      return boundsOf(shape.checks, "min", "max", "multipleOf").flatMap((bound) =>
        [0, 1, -1, 0.5, -0.5, bound].map((step) => bound + step),
      );
    case "literal":
      return [...shape.values];
    case "array":
      return [
        ...lengthsOf(shape).flatMap((length) =>
          fit(shape.item).map((item) => listOf(length, () => item)),
        ),
        ...tried(shape.item).flatMap((item) => [[item], [item, item]]),
      ];
    case "tuple": {
      const items: unknown[] = shape.items.map((item) => fit(item)[0] ?? null);
      return [
        ...listOf(items.length + 1, (length) => items.slice(0, length)).reverse(),
        ...(typeof shape.rest === "string" ? [1] : tried(shape.rest)).map((other) => [
          ...items,
          other,
        ]),
        ...shape.items.flatMap((item, at) => tried(item).map((value) => items.with(at, value))),
      ];
    }
    case "object":
      return objectsNear(shape);
    case "record":
      return [...fit(shape.key), ...fit(shape.value), "a", "1"].flatMap((key) =>
        [...tried(shape.value), ...fit(shape.key)].map((value) => ({ [String(key)]: value })),
      );
    case "union":
      return shape.members.flatMap(fit);
    case "intersection": {
      const values = shape.members.flatMap(fit);
      const all = Object.assign({}, ...values.filter(isDict));
      return [all, { ...all, "other key": 1 }, ...values];
    }
    case "conversion":
      return shape.input ? fit(shape.input) : [];
    default:
      return [];
  }
}

export function valuesNear(type: Type): unknown[] {
  const shape = type["~shape"]?.();
  const own = shape ? [...(shape.notes.examples ?? []), ...byKind(shape)] : [];
  // Copies, as a faulty subject may change them.
  return [...own, ...COMMON]
    .filter((value) => isJson(value))
    .map((value) => structuredClone(value));
}
