import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { arrayOf, dict, enumType, union } from "type-protocol/nano";
import { outcome, THROWS } from "../support/outcome.ts";
import { HOSTS } from "./build.ts";
import { show } from "./trials.ts";

/** Without prototypes and holes, which a copy need not keep. */
function content(value) {
  if (Array.isArray(value)) return Array.from(value, content);
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  const entries = [];
  for (const key in value) entries.push([key, content(value[key])]);
  return Object.fromEntries(entries);
}

export function same(what, value, ours, theirs) {
  if (isDeepStrictEqual(content(ours), content(theirs))) return;
  assert.fail(`${what} for ${show(value)}: got ${show(ours)}, expected ${show(theirs)}`);
}

export const outputOf = (result) => (result.issues ? undefined : { value: result.value });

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

/** Gives for a value what the comparisons below need, unless the host itself throws on it. */
export function trialsOf(name, shape, schema) {
  const host = HOSTS[name];
  const type = host.from(schema);
  const key = shape.fields?.[0]?.key ?? shape.key ?? "a";
  const nested = { list: arrayOf(type), choice: union([...decoys(key), type]) };
  return (value, excused) => {
    const guard = outcome(() => (host.guard ? host.guard(schema, value) : type.check(value)));
    const parsed = outcome(() =>
      host.parse ? host.parse(schema, value) : outputOf(type.validate(value)),
    );
    if (guard === THROWS || parsed === THROWS) return undefined;
    return { name, schema, type, value, guard, parsed, excused, ...nested };
  };
}

export function compareVerdicts({ type, list, choice, value, guard, parsed, excused }) {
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
}

export async function compareIssues({ type, value, guard }) {
  const result = type.validate(value);
  same("no issues", value, type.issues(value).length === 0, guard);
  const issues = [...type.issues(value), ...(result.issues ?? [])];
  same(
    "stray issues",
    value,
    issues.filter((issue) => !leadsInto(value, issue)),
    [],
  );
  same("validateAsync", value, settled(await type.validateAsync(value)), settled(result));
}

export function compareEncoding({ name, schema, type, parsed, excused }) {
  if (!parsed || excused("output") || excused("encode")) return;
  const theirs = outcome(() => HOSTS[name].encode(schema, parsed.value));
  // TypeBox 1 gives up on a union at an encoder that throws. The adapter tries the next member.
  if (theirs === THROWS && name === "typebox1") return;
  const ours = outcome(() => ({ value: type.encode(parsed.value) }));
  // TypeBox may pass by an encoder under these, so such a schema is refused as a whole.
  const maySkip =
    name.startsWith("typebox") && /"allOf"|"additionalProperties":\{/.test(JSON.stringify(schema));
  if (ours === THROWS && (theirs ?? THROWS) !== THROWS && maySkip) {
    return assert.throws(() => type.encode(parsed.value), /would pass by a codec/);
  }
  same("encode", parsed.value, ours, theirs ?? THROWS);
}
