import type { ZodType } from "zod/v4";
import { describeGuest } from "../../adapters/zod/describe.js";
import { embedder } from "../../adapters/zod/embed.js";
import * as z from "../../adapters/zod/needs-zod-4/classic.js";
import { unaskedRests } from "../../adapters/zod/schema.js";
import { andThen } from "../../api/values.js";
import { guestFor } from "../../engine/guest.js";
import { AsyncConstraintError, shapeOf } from "../../index.js";
import type { Argument, Constructor, Fields, Loan, Part } from "./plan.js";
import { looseRecord } from "./target.js";

type Callable = (...args: never[]) => unknown;

const embed = /* @__PURE__ */ embedder(z.ZodType, describeGuest);

/** By name, so that a bundler keeps only these of zod's exports. */
const constructors = (): Record<Constructor, Callable> => ({
  unknown: z.unknown,
  never: z.never,
  string: z.string,
  number: z.number,
  int: z.int,
  boolean: z.boolean,
  bigint: z.bigint,
  symbol: z.symbol,
  date: z.date,
  undefined: z.undefined,
  null: z.null,
  literal: z.literal,
  enum: z.enum,
  stringFormat: z.stringFormat,
  "coerce.number": z.coerce.number,
  "coerce.date": z.coerce.date,
  array: z.array,
  tuple: z.tuple,
  set: z.set,
  map: z.map,
  record: z.record,
  partialRecord: z.partialRecord,
  looseRecord,
  object: z.object,
  looseObject: z.looseObject,
  strictObject: z.strictObject,
  union: z.union,
  discriminatedUnion: z.discriminatedUnion,
});

/** zod takes a promise from a check, and refuses it itself in a sync parse. */
function nowOrLater<T>(now: () => T, later: () => Promise<T>): T | Promise<T> {
  try {
    return now();
  } catch (error) {
    if (error instanceof AsyncConstraintError) return later();
    throw error;
  }
}

function refinementOf({ type, tests }: Loan & { use: "issues" }) {
  return (value: unknown, context: z.RefinementCtx): Promise<void> | void => {
    // A host's test may rely on all that came before it, and zod would go on after an issue.
    if (context.issues.length > 0) return;
    const found = nowOrLater(
      () => (tests.every((test) => test(value)) ? [] : (type.validate(value).issues ?? [])),
      async () => (await type.validateAsync(value)).issues ?? [],
    );
    return andThen(found, (issues) => {
      for (const { path, message } of issues) {
        context.addIssue({ code: "custom", path: [...path], message });
      }
    });
  };
}

/** Only the whole type can wait for a test, and it needs the value as it was before conversion. */
function testOf({ type, test }: Loan & { use: "test" }) {
  const { base = type } = shapeOf(type);
  return (value: unknown): boolean | Promise<boolean> =>
    nowOrLater(
      () => test(value),
      async () => !(await type.validateAsync(base.encode(value))).issues,
    );
}

/** The source's words for an issue: those about the value itself, or about a key too many. */
function messageOf({ type }: Loan) {
  return ({ input, keys = [] }: { input: unknown; keys?: string[] }): string | undefined => {
    try {
      const { issues = [] } = type.validate(input);
      return (issues.find(({ path }) => path[0] === keys[0]) ?? issues[0])?.message;
    } catch {
      // zod can't wait for a message, so beside an async step its own must do.
      return undefined;
    }
  };
}

function functionOf(loan: Loan): Callable {
  switch (loan.use) {
    case "issues":
      return refinementOf(loan);
    case "test":
      return testOf(loan);
    case "message":
      return messageOf(loan);
    case "default":
      return loan.get;
  }
}

/** A `lazy` may build a new type each time. Past this many, parts are built when they are used. */
const MOST_AT_ONCE = 200;

const schemas = /* @__PURE__ */ new WeakMap<Part, ZodType>();

/** The zod schema that a part stands for. */
export function build(root: Part): ZodType {
  const open = new Set<Part>();
  let count = 0;

  function partOf(part: Part): ZodType {
    const known = schemas.get(part);
    if (known) return known;
    if (open.has(part) || ++count > MOST_AT_ONCE) return z.lazy(() => build(part));
    open.add(part);
    const schema = evaluate(part.plan()) as ZodType;
    schemas.set(part, schema);
    return schema;
  }

  // Getters, which are zod's own way to let an object lead back to itself.
  function shapeOf({ entries }: Fields): object {
    const shape = {};
    for (const { key, plan } of entries) {
      const get = (): unknown => {
        count = 0;
        return evaluate(plan);
      };
      Object.defineProperty(shape, key, { get, enumerable: true, configurable: true });
    }
    return shape;
  }

  // The plan vouches that each call is one of these, with the arguments that zod expects.
  function evaluate(arg: Argument): unknown {
    switch (arg.op) {
      case "make": {
        const create = constructors()[arg.name as Constructor];
        const made = Reflect.apply(create, undefined, arg.args.map(evaluate));
        // `pick`, `omit` and `extend` hand the catchall on, and with it the mark.
        if (arg.unasked) unaskedRests.add(made._zod.def.catchall);
        return made;
      }
      case "call":
        return Object(evaluate(arg.on))[arg.name](...arg.args.map(evaluate));
      case "part":
        return partOf(arg);
      case "nested":
        return embed(guestFor(arg.type));
      case "own":
        return arg.schema;
      case "fields":
        return shapeOf(arg);
      case "list":
        return arg.items.map(evaluate);
      case "options":
        return Object.fromEntries(
          Object.entries(arg.entries).map(([key, own]) => [key, evaluate(own)]),
        );
      case "loan":
        return functionOf(arg);
      case "code":
      case "data":
        return arg.value;
    }
  }

  return partOf(root);
}
