import { shapeOf } from "type-protocol";
import { describe, expect, it } from "vitest";
import { byShape, heldBy } from "../../dist/conformance/by-shape.js";
import { isJson } from "../differential/catalog/values.ts";
import { documentOf, schemasIn, TARGETS, validatorOf } from "../support/json-schema.js";
import { drawnFor, expectTaken, isUsual, unlessKnownToThrow } from "./gaps.js";
import { PACKAGES, schemas } from "./schemas.js";
import { POOL } from "./values.js";

/** The descriptions in a host's schema, found without our readers. */
function descriptionsIn(root) {
  const found = new Set();
  const objects = new Set([root]);
  const definitions = Object.create(null);
  for (const own of objects) {
    if (own === null || typeof own !== "object") continue;
    const isSchema = own._zod || own._def || Symbol.for("TypeBox.Kind") in own;
    if (isSchema && typeof own.description === "string") found.add(own.description);
    const definition = own._zod?.def ?? own._def ?? own;
    const { shape, getter } = isSchema ? definition : {};
    for (const part of [shape, getter]) if (typeof part === "function") objects.add(part());
    // A TypeBox module holds every definition, whether or not it is used.
    const { $defs, ...parts } = definition;
    if (isSchema) Object.assign(definitions, $defs);
    for (const part of [definitions[own.$ref], ...Object.values(parts)]) objects.add(part);
  }
  return [...found];
}

/** The value, and copies with one key dropped, nulled or added, at any depth. */
function* edited(value) {
  yield value;
  if (typeof value !== "object" || value === null) return;
  const isList = Array.isArray(value);
  yield isList ? [...value, null] : { ...value, other: 1 };
  for (const [key, part] of Object.entries(value).slice(0, 12)) {
    const { [key]: _, ...others } = value;
    if (!isList) yield others;
    for (const other of [null, ...Array.from(edited(part)).slice(1, 6)]) {
      yield isList ? value.with(key, other) : { ...value, [key]: other };
    }
  }
}

/** Each JSON value that the host itself takes, with its output. */
function validValues(entry) {
  const drawn = drawnFor(entry).valid.filter(isUsual).slice(0, 3);
  return [
    ...POOL.filter(isJson),
    ...drawn.flatMap((value) => [...edited(value)].slice(0, 15)),
  ].flatMap((value) => {
    const [result] = unlessKnownToThrow(entry, () => entry.parse(structuredClone(value)));
    return result ? [{ input: value, output: result.value }] : [];
  });
}

/** Ajv takes long over the OpenAPI specification. */
const SLOW = { timeout: 600_000 };

describe.each(Object.keys(PACKAGES))("%s", (name) => {
  const own = schemas.filter((entry) => entry.package === name);

  it("has a shape for each export, and few opaque parts", () => {
    const parts = new Set(own.map(({ type }) => type));
    for (const type of parts) for (const part of heldBy(shapeOf(type))) parts.add(part);
    const shapes = Array.from(parts, (type) => shapeOf(type));
    const opaque = shapes.filter(({ kind }) => kind === "opaque").length;
    const checked = shapes.filter(({ checks }) =>
      checks.some(({ kind }) => kind === "opaque"),
    ).length;
    console.log(
      `${name}: ${own.length} exports, ${parts.size} parts, ${opaque} opaque, ${checked} with an opaque check`,
    );
    expect(opaque / parts.size).toBeLessThan(0.1);
  });

  it("keeps the host's descriptions in each lenient document", () => {
    for (const { name, schema, type } of own) {
      const kept = schemasIn(documentOf(type, { lenient: true })).map((part) => part.description);
      expect(
        descriptionsIn(schema).filter((text) => !kept.includes(text)),
        name,
      ).toEqual([]);
    }
  });

  it("has lenient documents that compile in Ajv, and refuse no valid value", SLOW, () => {
    let [tried, values] = [0, 0];
    for (const [index, entry] of own.entries()) {
      const valid = validValues(entry);
      const target = TARGETS[index % TARGETS.length];
      for (const side of ["input", "output"]) {
        const admits = validatorOf(documentOf(entry.type, { side, target, lenient: true }), target);
        const refused = valid
          .map((pair) => pair[side])
          .find((value) => isJson(value) && !admits(value));
        expect(
          refused,
          `${entry.name}, ${side} for ${target}: ${JSON.stringify(admits.errors?.[0])}`,
        ).toBeUndefined();
      }
      expect(
        valid.find(({ input }) => byShape(entry.type, input) === false),
        entry.name,
      ).toBeUndefined();
      expectTaken(entry, valid.length, { json: true });
      tried += Number(valid.length > 0);
      values += valid.length;
    }
    console.log(`${name}: ${values} valid values, for ${tried} of ${own.length} exports`);
  });
});
