import { cached, isDict, isObject } from "../../api/values.js";
import type { JsonSchema, JsonSchemaTarget, Result, Type } from "../../index.js";
import { isOneOf } from "../../shapes/kinds.js";
import { byDocument } from "../by-document.js";
import { takesArrayForObject, typesIn } from "../by-shape.js";
import { expect, expectError, expectSame, outcomeOf, show } from "../expect.js";
import { isJson } from "../opinions.js";
import { ALL, type EachTrial, PLAIN, type Trial } from "../trials.js";
import type { Rule } from "./rule.js";

const NEEDS = ["validate", "~standard.jsonSchema"] as const;
const TARGETS: readonly JsonSchemaTarget[] = ["draft-2020-12", "draft-07", "openapi-3.0"];

interface Written {
  /** Such as `the lenient input schema for draft-07`. */
  readonly what: string;
  readonly side: "input" | "output";
  readonly target: JsonSchemaTarget;
  readonly isStrict: boolean;
  readonly document: JsonSchema;
  /** An earlier one for this side has the same keywords, and is no less strict. */
  readonly isRepeat: boolean;
}

/** Every document that a type is willing to write. A lenient one is owed. */
function write(type: Type, schema: unknown): Written[] {
  const hasShape = (type["~shape"]?.().kind ?? "opaque") !== "opaque";
  // The document is then the host's own, which no rule binds.
  if (!hasShape && Object(schema)["~standard"]?.jsonSchema) return [];
  const requests = TARGETS.flatMap((target) =>
    (["input", "output"] as const).flatMap((side) =>
      [true, false].map((isStrict) => ({ target, side, isStrict })),
    ),
  );
  const texts = new Set<string>();
  return requests.flatMap((request) => {
    const { target, side, isStrict } = request;
    const what = `the ${isStrict ? "strict" : "lenient"} ${side} schema for ${target}`;
    const libraryOptions = { unrepresentable: isStrict ? "throw" : "any" };
    const { threw, value } = outcomeOf(() =>
      type["~standard"].jsonSchema[side]({ target, libraryOptions }),
    );
    if (!threw) {
      const text = side + outcomeOf(() => JSON.stringify({ ...Object(value), $schema: 0 })).value;
      const isRepeat = texts.has(text + true) || texts.has(text + isStrict);
      texts.add(text + isStrict);
      return [{ ...request, what, document: value as JsonSchema, isRepeat }];
    }
    expectError(`what ${what} throws`, value);
    // Standard JSON Schema lets a converter refuse a target, and only the drafts are required.
    expect(isStrict || target === "openapi-3.0", what, "a document", value);
    return [];
  });
}

/** The rules of one run share their types, so each document is written once. */
const known = new WeakMap<Type, Written[]>();

const documentsOf = ({ type, schema }: Trial): Written[] =>
  cached(known, type, () => write(type, schema));

function eachDocument(
  eachTrial: EachTrial,
  test: (written: Written, type: Type) => void,
): Promise<void> {
  const done = new Set<unknown>();
  return eachTrial([...PLAIN, "listed"], (trial) => {
    if (done.has(trial.schema ?? trial.type)) return;
    done.add(trial.schema ?? trial.type);
    for (const written of documentsOf(trial)) test(written, trial.type);
  });
}

const loose = new WeakMap<Type, boolean>();

/** The ways in which any document may differ from its type: docs/json-schema.md lists them. */
function mayDiffer({ type, value }: Trial): boolean {
  const isLoose = (part: Type): boolean => {
    const { kind, checks = [] } = part["~shape"]?.() ?? {};
    return kind === "conversion" || checks.some((own) => isOneOf(own.kind, "format", "multipleOf"));
  };
  return (
    cached(loose, type, () => typesIn(type).some(isLoose)) ||
    /[^\0-\uffff]/u.test(JSON.stringify(value))
  );
}

/** Runs `test` on each JSON value with each document, and the result of `validate`. */
function eachVerdict(
  eachTrial: EachTrial,
  test: (written: Written, value: unknown, result: Result<unknown>) => void,
): Promise<void> {
  return eachTrial([...ALL, "listed"], (trial) => {
    if (!isJson(trial.value) || (trial.isListed && mayDiffer(trial))) return;
    if (takesArrayForObject(trial.type, trial.value)) return;
    const result = trial.type.validate(trial.value);
    for (const written of documentsOf(trial)) {
      if (!written.isRepeat) test(written, trial.value, result);
    }
  });
}

/** Whether a schema has a form that belongs to another target. */
const MISPLACED: Readonly<Record<JsonSchemaTarget, (schema: JsonSchema) => boolean>> = {
  "draft-2020-12": ({ items }) => Array.isArray(items),
  "draft-07": ({ prefixItems }) => Array.isArray(prefixItems),
  "openapi-3.0": ({ type, items, prefixItems }) =>
    type === "null" || [type, items, prefixItems].some(Array.isArray),
};

function objectsIn(value: unknown): JsonSchema[] {
  if (!isObject(value)) return [];
  return [...(isDict(value) ? [value] : []), ...Object.values(value).flatMap(objectsIn)];
}

export const jsonSchemaRules: readonly Rule[] = [
  {
    rule: "8.1",
    title:
      "A JSON Schema is plain JSON in its target's dialect, and a lenient one is never refused",
    needs: NEEDS,
    test: (_, eachTrial) =>
      eachDocument(eachTrial, ({ what, target, document }) => {
        expect(isDict(document) && isJson(document), what, "an object of plain JSON", document);
        const misplaced = objectsIn(document).find(MISPLACED[target]);
        expect(!misplaced, what, "only its target's forms", misplaced);
      }),
  },
  {
    rule: "8.2",
    title: "A JSON Schema refuses no value that validate takes or gives",
    needs: NEEDS,
    test: (_, eachTrial) =>
      eachVerdict(eachTrial, ({ what, side, document }, value, result) => {
        const described = side === "input" ? value : result.value;
        if (result.issues || !isJson(described) || byDocument(document, described) !== false)
          return;
        expect(false, what, `one that admits ${show(described)}`, document);
      }),
  },
  {
    rule: "8.3",
    title: "A strict JSON Schema admits no value that validate refuses",
    needs: NEEDS,
    test: (_, eachTrial) =>
      eachVerdict(eachTrial, ({ what, side, isStrict, document }, value, { issues }) => {
        if (!issues || !isStrict || side === "output") return;
        expect(!byDocument(document, value), what, "one that refuses it, or an error", document);
      }),
  },
  {
    rule: "8.4",
    title: "The JSON Schema of an object shows its type and its properties at the root",
    needs: NEEDS,
    test: (_, eachTrial) =>
      eachDocument(eachTrial, ({ what, document }, type) => {
        const shape = type["~shape"]?.();
        if (shape?.kind !== "object") return;
        expectSame(`the type of ${what}`, document.type, "object");
        for (const { key } of shape.fields) {
          const isListed = Object.hasOwn(Object(document.properties), key);
          expect(isListed, `the properties of ${what}`, `the key ${key}`, document.properties);
        }
      }),
  },
];
