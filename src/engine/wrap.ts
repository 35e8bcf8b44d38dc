import { describeValue, shorten } from "../api/describe.js";
import { AsyncConstraintError, LimitError, overflowAsLimit } from "../api/errors.js";
import type { Result, Type } from "../api/protocol.js";
import type { Shape } from "../api/shape.js";
import { andThen, type Eventually } from "../api/values.js";
import { asItStands } from "../core/complete.js";
import { type HostRunner, hostRunner } from "../core/run.js";
import { type Runner, wholeIssue } from "../core/type.js";
import { shapeSchema } from "../json-schema/writer.js";
import { holdsCodec, mayEncode } from "../shapes/codecs.js";
import { type Encoder, hintsOf } from "../shapes/parts.js";
import { createType } from "./create-type.js";
import { adopt, Failure } from "./failure.js";
import type { FullHost } from "./host.js";
import type { hostGuard, hostParse } from "./host-code.js";
import { blamingByTypes } from "./host-issues.js";
import { convertsBy, nameBy, readHost } from "./host-tree.js";
import type { Blueprint } from "./node.js";
import type { compileParse } from "./own-parse.js";
import { withLateParent } from "./parent.js";
import { step } from "./walk.js";

// A full type is the core's runner, with a tree, generated code, a walk and JSON Schema around it.

/** The result, or a failure that throws only if it is the one to be reported. */
function tryEncoder(
  runner: Runner,
  value: unknown,
  waits: boolean,
): Eventually<Result<unknown> | Failure> {
  const postpone = (error: unknown): Failure => {
    if (error instanceof LimitError || error instanceof AsyncConstraintError) throw error;
    // A union offers the value to each encoder, and one meant for other values may throw.
    return new Failure(() => {
      throw error;
    });
  };
  try {
    const result = runner.encode(value, waits);
    return result instanceof Promise
      ? result.catch((error) => postpone(overflowAsLimit(error)))
      : result;
  } catch (error) {
    return postpone(overflowAsLimit(error));
  }
}

/** The guard's answer, unless it meets an async step that the parse can wait for. */
function byGuard(
  type: Type,
  runner: Runner,
  value: unknown,
  waits: boolean,
): Result<unknown> | false {
  try {
    return type.check(value) ? { value } : { issues: runner.explain(value) };
  } catch (error) {
    if (waits && error instanceof AsyncConstraintError) return false;
    throw error;
  }
}

function walkFor<S extends object>(host: FullHost<S>, runner: Runner): Blueprint["walk"] {
  return function* (value, mode, run) {
    const { converts, type } = this;
    const waits = run.async && host.parseAsync !== undefined;
    const asIs = mode === "check" || !converts;
    let result: Result<unknown> | Failure;
    if (mode === "encode" && converts) {
      result = yield* step(run, (own) => tryEncoder(runner, own, waits), value, mode);
    } else if (mode === "convert" && !run.async && host.backend) result = type.validate(value);
    else {
      const parse = run.async ? runner.parseAsync : runner.parse;
      const guarded =
        asIs && host.explain && (converts || !waits) && byGuard(type, runner, value, waits);
      result = guarded || (yield* step(run, parse, value, mode));
    }
    if (result instanceof Failure) return result;
    if (result.issues) return adopt(result.issues, this, value);
    return asIs ? value : result.value;
  };
}

/** Without the host's encoder, a value must convert to itself, and pass by no codec. */
function withoutEncoder(
  type: Type,
  runner: Runner,
  value: unknown,
  waits?: boolean,
): Eventually<Result<unknown>> {
  const { name } = type;
  if (holdsCodec(type)) {
    const reason = `${name} holds a codec, and a step that is one-way`;
    return { issues: wholeIssue(`Value ${describeValue(value)} can't be encoded: ${reason}`) };
  }
  const converted = waits ? runner.parseAsync(value) : runner.parse(value);
  return andThen(converted, (own) => asItStands(name, value, own));
}

function encoderOf<S extends object>(host: FullHost<S>, schema: S, type: Type): Encoder {
  if (!host.encode) return "none";
  return host.encoderOf?.(schema, type) ?? (mayEncode(type) ? "own" : "parts");
}

/** What writes code. It is an argument, so that `toType` does not bundle the compiler. */
interface CodeWriters {
  readonly hostGuard: typeof hostGuard;
  readonly hostParse: typeof hostParse;
  readonly compileParse: typeof compileParse;
}

/** One schema of a host, as a full type. `from` gives the types of its parts. */
export function wrap<S extends object>(
  host: FullHost<S>,
  schema: S,
  from: (part: S) => Type,
  writers?: CodeWriters,
): Type {
  const typeOf = host.partType ?? from;
  const runner: HostRunner<S> = hostRunner(host, schema, {
    name: shorten(host.nameOf?.(schema) ?? nameBy(host, schema)),
    converts: host.converts?.(schema) ?? convertsBy(host, schema),
    findings: blamingByTypes(host, typeOf),
    withoutEncoder: (value, waits) => withoutEncoder(type, runner, value, waits),
  });

  const type: Type = createType({
    id: runner.id,
    name: runner.name,
    converts: runner.converts,
    opaque: true,
    test: runner.check,
    checkParses: !host.explain,
    hostParse: () => writers?.hostParse(host, schema, runner, type) ?? runner.parse,
    compileParse: writers?.compileParse,
    read: (route) => readHost(host, schema, route, typeOf),
    listing: host.shape ? undefined : (route) => host.listing?.(schema, route),
    inline: (value, code) =>
      `${writers?.hostGuard(host, schema, runner, code) ?? code.bind(runner.check)}(${value})`,
    walk: walkFor(host, runner),
    jsonSchema(shape: Shape, context) {
      if (host.jsonSchema) return host.jsonSchema(schema, context);
      // A nested type is parsed, so what passes here is what it takes.
      if (context.side === "check" && !host.explain) return context.of(type, "input");
      return shapeSchema(shape, context, type);
    },
  });
  hintsOf(type)["~encoder"] = () => encoderOf(host, schema, type);
  return withLateParent(type);
}
