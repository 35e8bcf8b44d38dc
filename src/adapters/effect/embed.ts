import * as Effect from "effect/Effect";
import { Scheduler } from "effect/Scheduler";
import * as SchemaAST from "effect/SchemaAST";
import * as SchemaGetter from "effect/SchemaGetter";
import * as SchemaIssue from "effect/SchemaIssue";
import * as SchemaTransformation from "effect/SchemaTransformation";
import type { Result, Type } from "../../api/protocol.js";
import type { Guest } from "../../engine/host.js";
import { CODE } from "./issues.js";

// A guest is a transformation from anything into a declaration, whose test is the guard.

/** The type that a transformation, or the `run` of a declaration, stands for. */
export const guests = new WeakMap<object, Type>();

/** What the guest has just made. The guard is not asked about that. */
class Output {
  constructor(readonly value: unknown) {}
}

type Parsing = Effect.Effect<unknown, SchemaIssue.Issue>;

function effectOf(result: Result<unknown>): Parsing {
  const [first, ...others] = (result.issues ?? []).map(
    ({ path, message, code }) =>
      new SchemaIssue.Pointer(path, new SchemaIssue.InvalidValue({ message, [CODE]: code })),
  );
  if (!first) return Effect.succeed(result.value);
  return Effect.fail(new SchemaIssue.Composite(SchemaAST.unknown, [first, ...others]));
}

/** Only the fiber knows whether its caller will wait. */
function byMode(now: Guest["parse"], later: Guest["parseAsync"], value: unknown): Parsing {
  return Effect.withFiber((fiber) =>
    fiber.getRef(Scheduler).executionMode === "sync"
      ? effectOf(now(value))
      : Effect.flatMap(
          Effect.promise(async () => later(value)),
          effectOf,
        ),
  );
}

export function embed(guest: Guest, guard: Type = guest.type): SchemaAST.AST {
  const transformation = new SchemaTransformation.Transformation(
    SchemaGetter.transformEffect((value: unknown) =>
      Effect.map(byMode(guest.parse, guest.parseAsync, value), (output) => new Output(output)),
    ),
    SchemaGetter.transformEffect((value: unknown) =>
      byMode(guest.encode, guest.encodeAsync, value),
    ),
  );
  const test = () => (value: unknown) =>
    value instanceof Output
      ? Effect.succeed(value.value)
      : effectOf(guard.check(value) ? { value } : { issues: guard.issues(value) });
  guests.set(transformation, guest.type).set(test, guard);

  const encoding = [new SchemaAST.Link(SchemaAST.unknown, transformation)] as const;
  const annotations = { expected: guest.type.name };
  // On the way back, the guest's encoder judges the value.
  const passAll = () => Effect.succeed;
  return new SchemaAST.Declaration(
    [],
    test,
    annotations,
    undefined,
    encoding,
    undefined,
    undefined,
    passAll,
  );
}
