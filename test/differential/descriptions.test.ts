import assert from "node:assert/strict";
import { shapeOf } from "type-protocol";
import { describe, expect, it } from "vitest";
import { byDocument } from "../../dist/conformance/by-document.js";
import { byOwnShape, byShape, heldBy } from "../../dist/conformance/by-shape.js";
import { documentOf, strictDocumentOf, TARGETS, validatorOf } from "../support/json-schema.js";
import { CATALOGS, copy, forSamples, MIXED, OLDER } from "./catalog/index.ts";
import { isJson } from "./catalog/values.ts";
import { KEYS } from "./shapes.ts";
import { SCALE, verdictMix } from "./trials.ts";

// Shapes and JSON Schema describe a type. Here they are held to its host's verdict on JSON values.

// Ajv and some hosts skip `__proto__`, and most hosts find `constructor` on the prototype.
const keys = KEYS.filter((key) => key !== "constructor" && key !== "__proto__");

const QUIRKS = [
  // Their authors break their word: a parser differs from its schema, or a value from its type.
  "withParser|catch by function|check that changes the value",
  // TypeBox 0.34 makes text of any value for it.
  "^RegExp",
  // Ajv forgets the items that `contains` has evaluated.
  "^unevaluatedItems$",
];
const OPTIONS = { json: true, promised: true, keys, without: new RegExp(QUIRKS.join("|")) };

/** Each value on which the host has a verdict, with `{ value }` or `undefined` as its result. */
function parsed(catalog, { schema, values }) {
  const parse = catalog.parse ?? ((type, value) => type.validate(value));
  return values.flatMap((value) => {
    if (/"(__proto__|constructor)":/.test(JSON.stringify(value))) return [];
    try {
      const result = parse(schema, copy(value));
      return [[value, result?.issues ? undefined : result]];
    } catch {
      return [];
    }
  });
}

function byValidate(part, value) {
  try {
    return !part.validate(copy(value)).issues;
  } catch {
    return undefined;
  }
}

function typesIn(root) {
  const types = new Set([root]);
  for (const type of types) for (const part of heldBy(shapeOf(type))) types.add(part);
  return [...types];
}

const shapesIn = (root) => typesIn(root).map((type) => shapeOf(type));

/** A shape assumes that a default passes. */
const hasBadDefault = (root) =>
  typesIn(root).some((type) => shapeOf(type).default && !byValidate(type, undefined));

const kindsIn = (type) =>
  new Set(shapesIn(type).flatMap(({ kind, checks }) => [kind, ...checks.map((own) => own.kind)]));

const UNPROMISED = ["opaque", "conversion", "format", "multipleOf"];

const hasWideCharacter = (value) => /[^\0-\uffff]|\p{M}/u.test(JSON.stringify(value));

/** TypeBox's records skip such keys, which OpenAPI can't say. */
const hasLineBreakInKey = (value) => /(\\[nr]|[\u2028\u2029])[^"]*":/.test(JSON.stringify(value));

/** Hosts and Ajv round differently as they divide. */
const isRounded = (value, sample) =>
  sample.uses(/multipleOf (0\.|1e-)/) || /\d[.e]|\d{16}/.test(JSON.stringify(value));

const REFUSING_CONVERSIONS =
  /that refuses|stringbool|invertCodec|withCoercion|FromString|recordOf numbers/;

/** The documented ways in which a document may differ from its type. */
function leewayOf(type, sample) {
  const checks = shapesIn(type).flatMap((shape) => shape.checks);
  const countsUnits =
    checks.some(({ kind, unit }) => unit === "utf16" || kind === "pattern") ||
    sample.uses(/Length/);
  const hasFormat = checks.some(({ kind }) => kind === "format") || sample.uses(/^format /);
  const hasStep = sample.uses(/multipleOf/);
  const isCoerced = sample.uses(/coerce/);
  const mayRefuse = sample.uses(REFUSING_CONVERSIONS);
  const mayDiffer = (value) =>
    isCoerced ||
    (sample.uses(/^Record/) && hasLineBreakInKey(value)) ||
    (countsUnits && hasWideCharacter(value)) ||
    (hasStep && isRounded(value, sample));
  return {
    mayBeNarrower: mayDiffer,
    mayBeWider: (value) => hasFormat || mayRefuse || mayDiffer(value),
  };
}

const catalogs = { ...CATALOGS, "hosts in each other": MIXED };
if (SCALE > 1) for (const [name, load] of Object.entries(OLDER)) catalogs[name] = await load();

describe.each(Object.entries(catalogs))("%s", (_, catalog) => {
  it("a shape gives the host's verdict, and always where it promises one", async () => {
    const mix = verdictMix();
    let promises = 0;
    await forSamples(catalog, { count: 120, ...OPTIONS }, (sample) => {
      const type = catalog.from(sample.schema);
      if (hasBadDefault(type)) return;
      const kinds = kindsIn(type);
      const isPromised = !UNPROMISED.some((kind) => kinds.has(kind));
      for (const [value, result] of parsed(catalog, sample)) {
        const opinions = {
          shape: byShape(type, value),
          parts: byOwnShape(type, value, byValidate),
        };
        for (const [by, opinion] of Object.entries(opinions)) {
          // Converted parts may each pass, and yet not merge.
          if (!isPromised && (opinion === undefined || (opinion && by === "parts"))) continue;
          assert.ok(opinion === Boolean(result), `${by}: ${opinion} for ${JSON.stringify(value)}`);
        }
        if (isPromised) promises++;
        if (isPromised && sample.recipe.parts.length > 0) mix.note(Boolean(result));
      }
    });
    expect(promises).toBeGreaterThan(1000);
    mix.expectHealthy();
  });

  it("Ajv admits all that the host takes or gives, and by a strict document no more", async () => {
    let refusals = 0;
    await forSamples(catalog, { count: 30, ...OPTIONS }, (sample) => {
      const type = catalog.from(sample.schema);
      if (hasBadDefault(type)) return;
      const target = TARGETS[sample.seed % TARGETS.length];
      const { mayBeNarrower, mayBeWider } = leewayOf(type, sample);
      const results = parsed(catalog, sample);

      // Here the catalog's functions give values of another type than they claim.
      const sides = sample.uses(/^overwrite$|withFallback/) ? ["input"] : ["input", "output"];

      for (const side of sides) {
        const strict = strictDocumentOf(type, { side, target });
        const lenient = documentOf(type, { side, target, lenient: true });
        for (const document of strict ? [strict, lenient] : [lenient]) {
          const text = JSON.stringify(document);
          const admits = validatorOf(document, target);
          const hold = (value, expected) => {
            const verdict = admits(value);
            const what = `${document === strict ? "strict" : "lenient"} ${side} for ${target}`;
            assert.ok(
              verdict === expected,
              `${what}: ${verdict} for ${JSON.stringify(value)}: ${text}`,
            );
            const opinion = byDocument(document, value) ?? verdict;
            assert.ok(
              opinion === verdict,
              `the suite misreads ${text} for ${JSON.stringify(value)}`,
            );
          };
          for (const [value, result] of results) {
            const described = side === "input" ? value : result?.value;
            if (result && isJson(described) && !mayBeNarrower(described)) hold(described, true);
            if (result || side === "output" || document !== strict || mayBeWider(value)) continue;
            hold(value, false);
            refusals++;
          }
        }
      }
    });
    expect(refusals).toBeGreaterThan(250);
  });
});
