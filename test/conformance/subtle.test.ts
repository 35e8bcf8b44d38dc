import * as s from "superstruct";
import { ConstraintError, defineAdapter, defineType } from "type-protocol";
import { runConformance } from "type-protocol/conformance";
import { Defined, HashRef, Int, Num, Ref } from "type-protocol/nano";
import { describe, expect, it } from "vitest";
import superstruct from "../../examples/superstruct-subject.js";
import ioTs from "./subjects/io-ts.js";
import nano from "./subjects/nano.js";
import zod from "./subjects/zod.js";
import {
  basic,
  failureOf,
  orElse,
  rethrowing,
  rulesFor,
  withDocuments,
  withIssues,
  withMembers,
  withoutStacks,
  withShapes,
  withWriter,
} from "./support.js";

withoutStacks();

const basicZod = basic(zod);
const patched = (patch) => withMembers(patch, basicZod);
const isObject = (value) => typeof value === "object" && value !== null;

/** One member of zod's adapter, which gets `change(value)` in place of the value. */
const seeing = (name, change) =>
  patched((type) => ({ [name]: (value) => type[name](change(value)) }));

/** One member of zod's adapter, which first does something to the value. */
const touching = (name, touch) =>
  seeing(name, (value) => {
    if (isObject(value)) touch(value);
    return value;
  });

/** `validate`, or `validateAsync` alone, with other results. */
const validating = (change, subject = basicZod) =>
  withMembers((type) => ({ validate: (value) => change(type.validate(value), value) }), subject);
const validatingAsync = (change) =>
  patched((type) => ({
    validateAsync: async (value) => change(await type.validateAsync(value), value),
  }));
const eachIssue = (change) => (result, value) =>
  result.issues ? { issues: result.issues.flatMap((issue) => change(issue, value)) } : result;

const firstItems = (count) => (value) => (Array.isArray(value) ? value.slice(0, count) : value);
const firstKeys = (value) =>
  isObject(value) && "k100" in value
    ? Object.fromEntries(Object.keys(value).map((key, i) => [key, i < 100 ? value[key] : 0]))
    : value;
const depthOf = (value) => (isObject(value) ? 1 + depthOf(Object.values(value)[0]) : 0);

function remembering(action) {
  const answers = new WeakMap();
  return (value) => {
    if (!isObject(value)) return action(value);
    if (!answers.has(value)) answers.set(value, action(value));
    return answers.get(value);
  };
}

/** superstruct, as if a custom validator could give a message but no path. */
function pathless(validator) {
  const { from, to } = defineAdapter({
    name: "pathless",
    isSchema: (value) => value instanceof s.Struct,
    check: (struct, value) => s.is(value, struct),
    explain: (struct, value) => superstruct.from(struct).issues(value),
    parse: (struct, value) => superstruct.from(struct).validate(value),
    embed: (guest) =>
      new s.Struct({
        type: guest.type.name,
        schema: null,
        coercer(value) {
          const result = guest.parse(value);
          return result.issues ? value : result.value;
        },
        validator: (value) => validator(guest, value) || true,
      }),
  });
  return basic({ ...superstruct, from, to });
}

// Each is wrong in one small way. These need nothing but the basic builders.
const BASIC = [
  ["1.3", "check looks at the first 10,000 items", seeing("check", firstItems(10_000))],
  ["1.3", "check looks at the first 100 keys", seeing("check", firstKeys)],
  [
    "1.3",
    "check looks at both ends of a long array",
    seeing("check", (v) =>
      Array.isArray(v) && v.length > 200 ? v.toSpliced(100, v.length - 200) : v,
    ),
  ],
  [
    "1.3",
    "check cuts long text",
    seeing("check", (value) => (typeof value === "string" ? value.slice(0, 65_536) : value)),
  ],
  [
    "1.3",
    "check passes what lies more than 16 levels deep",
    patched((type) => ({ check: (value) => depthOf(value) > 16 || type.check(value) })),
  ],
  [
    "1.5",
    "the call passes any long array",
    patched((type) => ({
      call: (value) => (Array.isArray(value) && value.length > 1000 ? value : type(value)),
    })),
  ],
  [
    "1.5",
    "the call throws a string",
    patched((type) => ({ call: rethrowing(type, ({ message }) => message) })),
  ],
  [
    "1.7",
    "encode needs this",
    patched((type) => ({
      encode(value) {
        return this.id && type.encode(value);
      },
    })),
  ],
  [
    "1.7",
    "~standard.validate needs this",
    patched((type) => ({
      "~standard": {
        ...type["~standard"],
        validate(value) {
          return this.version && type.validate(value);
        },
      },
    })),
  ],
  ["1.8", "encode freezes its argument", touching("encode", Object.freeze)],
  [
    "1.8",
    "coerce seals what lies inside its argument",
    touching("coerce", ({ a }) => Object.seal(a)),
  ],
  [
    "1.8",
    "validateAsync leaves a hidden mark",
    touching("validateAsync", (value) => Object.defineProperty(value, Symbol.for("seen"), {})),
  ],
  [
    "1.8",
    "check fills a default into its argument",
    touching("check", ({ a }) => {
      if (isObject(a?.[0])) a[0].b ??= "x";
    }),
  ],
  [
    "1.9",
    "validateAsync passes a value when a predicate throws",
    patched((type) => ({
      validateAsync: (value) => type.validateAsync(value).catch(() => ({ value })),
    })),
  ],
  [
    "1.9",
    "encode wraps a predicate's exception",
    patched((type) => ({ encode: rethrowing(type.encode, (cause) => new Error("No", { cause })) })),
  ],
  [
    "1.9",
    "issues takes every TypeError for a refusal",
    patched((type) => ({
      issues(value) {
        try {
          return type.issues(value);
        } catch (error) {
          if (!(error instanceof TypeError)) throw error;
          return [{ path: [], message: error.message, code: "invalid" }];
        }
      },
    })),
  ],
  [
    "1.12",
    "validate remembers each object",
    patched((type) => ({ validate: remembering(type.validate) })),
  ],
  [
    "1.12",
    "issues reuses one list",
    patched((type) => {
      const list = [];
      const issues = (value) => {
        list.splice(0, list.length, ...type.issues(value));
        return list;
      };
      return { issues };
    }),
  ],
  [
    "2.2",
    "an array's id ignores its item's refinement",
    patched((type, { def }) => ({ id: def.element?.def.checks ? "refined array" : type.id })),
  ],
  [
    "2.3",
    "a number's parent is Int",
    patched((_, { def }) => ({ parent: def.type === "number" ? Int : undefined })),
  ],
  [
    "2.3",
    "an object's parent refuses instances",
    patched((_, { def }) => ({ parent: def.type === "object" ? HashRef : undefined })),
  ],
  [
    "2.3",
    "a number's parent refuses the NaN that its host takes",
    withMembers((_, codec) => ({ parent: codec.name === "number" ? Num : undefined }), basic(ioTs)),
  ],
  [
    "2.3",
    "a grandparent is too narrow",
    patched(() => ({ parent: Object.assign(defineType(), { parent: Ref }) })),
  ],
  ["2.3", "a type is its own parent", patched((type) => ({ parent: type }))],
  [
    "3.2",
    "validate's issues hold the input and no code",
    validating(eachIssue(({ path, message }, input) => ({ path, message, input }))),
  ],
  [
    "3.2",
    "the issues of coerce's error have no path",
    patched((type) => ({
      coerce: rethrowing(type.coerce, ({ value, issues }) =>
        Object.assign(new ConstraintError(type, value, issues), { issues: [{ message: "No" }] }),
      ),
    })),
  ],
  [
    "3.3",
    "validateAsync's indexes are strings",
    validatingAsync(eachIssue((issue) => ({ ...issue, path: issue.path.map(String) }))),
  ],
  [
    "3.3",
    "a path ends after ten keys",
    withIssues((issue) => ({ ...issue, path: issue.path.slice(0, 10) }), basicZod),
  ],
  [
    "3.4",
    "validate calls a missing key invalid",
    validating(eachIssue((issue) => ({ ...issue, code: "invalid" }))),
  ],
  [
    "3.4",
    "a key that holds null counts as missing",
    withIssues((issue, value) => {
      const culprit = issue.path.reduce((outer, key) => outer[key], value);
      return culprit === null ? { ...issue, code: "missing" } : issue;
    }, basicZod),
  ],
  ["3.7", "validate has no limit on issues", validating(eachIssue((issue) => [issue, issue]))],
  [
    "3.8",
    "getMessage dumps an array",
    patched((type) => ({
      getMessage: (value) => type.getMessage(value) + (Array.isArray(value) ? value : ""),
    })),
  ],
  [
    "3.8",
    "validate's messages dump the value",
    validating(eachIssue((issue, value) => ({ ...issue, message: JSON.stringify(value) }))),
  ],
  [
    "3.9",
    "a forbidden key is reported at its parent",
    withIssues(
      (issue) =>
        issue.code === "unexpected" ? { ...issue, path: issue.path.slice(0, -1) } : issue,
      basic(superstruct),
    ),
  ],
  [
    "3.10",
    'every message is "oops"',
    withIssues((issue) => ({ ...issue, message: "oops" }), basic(superstruct)),
  ],
  [
    "3.11",
    "a message starts to dump the whole value",
    withIssues(
      (issue, value) => ({ ...issue, message: JSON.stringify(value).slice(0, 200) }),
      basicZod,
    ),
  ],
  [
    "4.1",
    "validateAsync unboxes a string",
    seeing("validateAsync", (value) => (value instanceof String ? `${value}` : value)),
  ],
  [
    "4.2",
    "validate takes a falsy output for none",
    validating((result, value) => (result.issues ? result : { value: result.value || value })),
  ],
  [
    "4.3",
    "coerce copies, though hasCoercion is false",
    withMembers(
      (type) => ({ coerce: (value) => type.coerce(Array.isArray(value) ? [...value] : value) }),
      basic(nano),
    ),
  ],
  [
    "4.4",
    "coerce throws a string",
    patched((type) => ({ coerce: rethrowing(type.coerce, ({ message }) => message) })),
  ],
  ["4.4", "coerce drops the end of a long array", seeing("coerce", firstItems(1000))],
  [
    "4.5",
    "encode checks nothing where nothing converts",
    patched((type) => (type.hasCoercion ? {} : { encode: (value) => value })),
  ],
  [
    "4.7",
    "validate keeps keys that its host strips",
    validating((result, value) =>
      result.value?.a === 1 ? { value: { ...value, ...result.value } } : result,
    ),
  ],
  [
    "4.7",
    "validate strips keys that its host keeps",
    validating((result) => (result.value?.extra ? { value: { a: 1 } } : result), basic(ioTs)),
  ],
  [
    "5.2",
    "the call passes an async step",
    patched((type) => ({
      call: (value) => (orElse(type.check, true)(value) ? value : type(value)),
    })),
  ],
  [
    "5.3",
    "calls of validateAsync share one promise",
    patched((type) => {
      const pending = [];
      const validateAsync = (value) => {
        pending[0] ??= type.validateAsync(value).finally(() => pending.splice(0));
        return pending[0];
      };
      return { validateAsync };
    }),
  ],
  [
    "6.4",
    "a nested constraint's path is lost",
    pathless((guest, value) => guest.type.issues(value)[0]?.message),
  ],
  [
    "6.7",
    "the guard takes what a nested constraint would convert",
    pathless((guest, value) => guest.describe(guest.parse(value))),
  ],
];

// These show only through the optional builders, `output` or `messages`.
const OPTIONAL = [
  [
    "1.8",
    "check fills its host's defaults into its argument",
    withMembers((type) => ({
      check(value) {
        if (type.validate(value).value?.a === 5) value.a = 5;
        return type.check(value);
      },
    })),
  ],
  [
    "3.3",
    "a short tuple is reported at an index",
    withIssues((issue, value) =>
      value.a?.length === 1 && issue.path.length === 1 ? { ...issue, path: ["a", 1] } : issue,
    ),
  ],
  [
    "3.5",
    "a bad tag is blamed on the first branch",
    withIssues((issue, value) => (value.u?.tag === "c" ? { ...issue, path: ["u", "a"] } : issue)),
  ],
  [
    "3.9",
    "a forbidden key is called invalid",
    withIssues((issue) => ({ ...issue, code: "invalid" })),
  ],
  [
    "3.10",
    "the messages are the adapter's own",
    withIssues((issue, value) => ({ ...issue, message: `Bad ${typeof value}` })),
  ],
  [
    "4.2",
    "validate turns null into undefined",
    validating((result) => (result.value?.a === null ? { value: { a: undefined } } : result), zod),
  ],
  [
    "4.5",
    "encode never asks the host's encoder",
    withMembers((type) => ({ encode: (value) => type.coerce(value) && type.encode(value) })),
  ],
];

const eachField = (change) => withShapes(({ fields }) => ({ fields: fields?.flatMap(change) }));
const editing = (pattern, text) =>
  withDocuments((document) => JSON.parse(JSON.stringify(document).replaceAll(pattern, text)));

// These describe themselves wrongly.
const DESCRIPTIONS = [
  [
    "7.1",
    "a field's type is the host's schema",
    eachField((field) => ({ ...field, type: zod.build.number() })),
  ],
  ["7.2", "every field is called required", eachField((field) => ({ ...field, optional: false }))],
  ["7.2", "every field is called optional", eachField((field) => ({ ...field, optional: true }))],
  [
    "7.2",
    "only the first 100 fields are listed",
    eachField((field, index) => (index < 100 ? field : [])),
  ],
  [
    "7.2",
    "a strict object is said to strip",
    withShapes(({ rest }) => ({ rest: rest && "strip" })),
  ],
  [
    "7.2",
    "a union loses its last member",
    withShapes(({ members }) => ({ members: members?.slice(0, -1) })),
  ],
  [
    "7.2",
    "an opaque check's test takes everything",
    withShapes(({ checks }) => ({
      checks: checks.map((check) => (check.test ? { ...check, test: () => true } : check)),
    })),
  ],
  ["7.2", "a tuple's items may be absent", withShapes(() => ({ required: 0 }))],
  [
    "7.2",
    "a number is called an integer",
    withShapes(({ kind, checks }) => ({
      checks: kind === "number" ? [...checks, { kind: "integer" }] : checks,
    })),
  ],
  [
    "7.2",
    "a conversion's input is its output",
    withShapes(({ input }) => ({ input: input && Num })),
  ],
  [
    "7.4",
    "a field's default is lost",
    eachField((field) => {
      const shape = Object.freeze({ ...field.type["~shape"](), default: undefined });
      return { ...field, type: Object.assign(() => {}, field.type, { "~shape": () => shape }) };
    }),
  ],
  [
    "7.5",
    "a transform of text is called a string",
    withShapes(({ kind }) => (kind === "conversion" ? { kind: "string" } : {})),
  ],
  [
    "8.1",
    "every target gets draft 2020-12",
    withWriter((write, options) => write({ ...options, target: "draft-2020-12" })),
  ],
  ["8.1", "a bound is infinite", withDocuments((document) => ({ ...document, maximum: Infinity }))],
  ["8.2", "nullable is forgotten in OpenAPI", editing('"nullable":true', '"nullable":false')],
  [
    "8.2",
    "a key with a default is required",
    editing('"default":5}}', '"default":5}},"allOf":[{"required":["a"]}]'),
  ],
  [
    "8.2",
    "the output schema is the input's",
    withMembers(({ "~standard": standard }) => {
      const { input } = standard.jsonSchema;
      return { "~standard": { ...standard, jsonSchema: { input, output: input } } };
    }),
  ],
  ["8.3", "no key is required", withDocuments(({ required, ...document }) => document)],
  [
    "8.3",
    "a strict object is left open",
    editing('"additionalProperties":false', '"additionalProperties":true'),
  ],
];

it.each([...BASIC, ...OPTIONAL, ...DESCRIPTIONS])(
  "rule %s fails if %s",
  async (number, _, subject) => {
    expect(await failureOf(subject, number)).toMatch(
      /: expected (?!no exception, but got (Type|Ref))/,
    );
  },
);

describe("the suite passes", () => {
  const failures = async (subject) =>
    (await runConformance(subject)).rules.filter(({ status }) => status === "fail");

  it("a subject with the basic builders alone", async () => {
    expect(await failures(patched(() => ({})))).toEqual([]);
  });

  it("an adapter that uses guest.describe, for a host that takes no paths", async () => {
    const subject = pathless((guest, value) =>
      guest.describe({ issues: guest.type.issues(value) }),
    );
    const nesting = [...rulesFor(subject)].filter(([number]) => number.startsWith("6."));
    expect(nesting).toHaveLength(8);
    for (const [, { run }] of nesting) await run();
  });

  it.each([[["u"]], [["u", "tag"]]])("a bad tag that is reported at %j", async (path) => {
    const subject = withIssues((issue, { u }) => (u.tag === "c" ? { ...issue, path } : issue));
    expect(await failureOf(subject, "3.5")).toBeUndefined();
  });

  it("a host that tells nothing about a union's branches", async () => {
    const subject = withIssues((issue) => ({ ...issue, path: ["u"] }));
    expect(await failureOf(subject, "3.5")).toBeUndefined();
  });

  it("one message for every mistake, if that is the host's", async () => {
    const { from } = defineAdapter({
      name: "terse",
      isSchema: () => true,
      parse: (schema, value) =>
        zod.accepts(schema, value) ? { value } : { issues: [{ message: "No" }] },
    });
    expect(await failureOf({ ...zod, from, messages: () => ["No"] }, "3.10")).toBeUndefined();
  });

  it.each(["7.2", "8.3"])(
    "by rule %s, a host that refuses a value which JSON lacks",
    async (rule) => {
      const subject = withMembers((type) => ({
        validate: (value) => type.validate(value?.[Symbol.toStringTag] ? Symbol("other") : value),
      }));
      expect(await failureOf(subject, rule)).toBeUndefined();
    },
  );

  it("a parent that is wider", async () => {
    const subject = withMembers(() => ({ parent: Defined }));
    expect(await failureOf(subject, "2.3")).toBeUndefined();
  });
});
