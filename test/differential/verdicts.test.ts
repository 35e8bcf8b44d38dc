import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { arrayOf, dict, enumType, union } from "type-protocol/nano";
import { describe, it } from "vitest";
import { outcome, THROWS } from "../support/outcome.ts";
import { build, HOSTS, NAMES, unlessRefused } from "./build.ts";
import { quirk } from "./quirks.ts";
import { shapes } from "./shapes.ts";
import { forShapes, show, verdictMix } from "./trials.ts";
import { nearValues } from "./values.ts";

/** Without prototypes and holes, which a copy need not keep. */
function content(value) {
  if (Array.isArray(value)) return Array.from(value, content);
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  const entries = [];
  for (const key in value) entries.push([key, content(value[key])]);
  return Object.fromEntries(entries);
}

function same(what, value, ours, theirs) {
  if (isDeepStrictEqual(content(ours), content(theirs))) return;
  assert.fail(`${what} for ${show(value)}: got ${show(ours)}, expected ${show(theirs)}`);
}

const outputOf = (result) => (result.issues ? undefined : { value: result.value });

/** zod lists the issues of an async parse as they settle. */
const settled = (result) => (result.issues ? result.issues.map(show).sort() : result);

function leadsInto(root, { path, code }) {
  let value = root;
  let absent = false;
  return path.every((key, index) => {
    // A host that fills in an absent parent goes on to judge its fields.
    if (absent) return true;
    if (typeof value !== "object" || value === null) return false;
    const outer = value;
    value = outer[key];
    if (Array.isArray(outer) && typeof key === "number") return key < outer.length;
    absent = code === "missing" && !Object.hasOwn(outer, key);
    const isMissed = code === "missing" && index === path.length - 1;
    return typeof key === "string" && (absent || (!isMissed && key in outer));
  });
}

// Members with many tags, so that a union of nano's dispatches on whichever key it is given.
const decoys = (key) => [8, 9].map((tag) => dict({ [key]: enumType([`decoy ${tag}`]) }));

describe.each(NAMES)("%s", (name) => {
  const host = HOSTS[name];
  const anyShape = shapes({ guests: NAMES });

  /** Runs `trial` on each value, unless the host itself throws on it. */
  const forValues = async (runs, trial) => {
    const mix = verdictMix();
    await forShapes(anyShape, runs, async (drawn, seed) => {
      // A guest at the root would come back as the type that it holds.
      const isGuest = drawn.kind === "guest" || !host.build[drawn.kind];
      const shape = isGuest ? { kind: "array", of: drawn } : drawn;
      const schema = unlessRefused(() => build(host, shape));
      if (!schema) return;
      const type = host.from(schema);
      const key = shape.fields?.[0]?.key ?? shape.key ?? "a";
      const nested = { list: arrayOf(type), choice: union([...decoys(key), type]) };
      for (const value of nearValues(shape, seed)) {
        const guard = outcome(() => (host.guard ? host.guard(schema, value) : type.check(value)));
        const parsed = outcome(() =>
          host.parse ? host.parse(schema, value) : outputOf(type.validate(value)),
        );
        if (guard === THROWS || parsed === THROWS) continue;
        if (quirk("anything", name, shape, value)) continue;
        mix.note(guard);
        const before = show(value);
        await trial({
          shape,
          schema,
          type,
          value,
          guard,
          parsed,
          excused: (what) => quirk(what, name, shape, value),
          ...nested,
        });
        same("the input", before, show(value), before);
      }
    });
    mix.expectHealthy();
  };

  it("gives the host's verdict and output, alone and inside nano", () =>
    forValues(100, ({ type, list, choice, value, guard, parsed, excused }) => {
      same("check", value, type.check(value), guard);
      same("check in an array", value, list.check([value]), guard);
      same("check in a union", value, choice.check(value), guard);
      const result = outputOf(type.validate(value));
      same("validate's verdict", value, Boolean(result), Boolean(parsed));
      if (!excused("output")) same("validate", value, result, parsed);
      same("validate in a union", value, outputOf(choice.validate(value)), result);
      same(
        "validate in an array",
        value,
        outputOf(list.validate([value])),
        result && { value: [result.value] },
      );
    }));

  it("has issues exactly when it fails, with paths that lead into the value", () =>
    forValues(100, async ({ type, value, guard, excused }) => {
      const result = type.validate(value);
      same("no issues", value, type.issues(value).length === 0, guard);
      const issues = [...type.issues(value), ...(result.issues ?? [])];
      same(
        "stray issues",
        value,
        issues.filter((issue) => !leadsInto(value, issue)),
        [],
      );
      if (!excused("async")) {
        same("validateAsync", value, settled(await type.validateAsync(value)), settled(result));
      }
    }));

  it.runIf(host.encode)("encodes as the host does", () =>
    forValues(100, ({ schema, type, parsed, excused }) => {
      if (!parsed || excused("output") || excused("encode")) return;
      const theirs = outcome(() => host.encode(schema, parsed.value));
      // TypeBox 1 gives up on a union at an encoder that throws. The adapter tries the next member.
      if (theirs === THROWS && name === "typebox1") return;
      const ours = outcome(() => ({ value: type.encode(parsed.value) }));
      same("encode", parsed.value, ours, theirs ?? THROWS);
    }),
  );

  it("is parsed by each other host as by its own validate", () =>
    forValues(40, ({ type, value }) => {
      for (const other of Object.values(HOSTS).filter((other) => other.parse && other !== host)) {
        same("a guest", value, other.parse(other.to(type), value), outputOf(type.validate(value)));
      }
    }));
});
