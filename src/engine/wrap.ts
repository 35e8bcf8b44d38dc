import { describeValue, shorten } from "../api/describe.js";
import { AsyncConstraintError, LimitError } from "../api/errors.js";
import type { Result, Type } from "../api/protocol.js";
import type { Shape } from "../api/shape.js";
import { andThen, type Eventually } from "../api/values.js";
import type { Way } from "../compiler/backend.js";
import { asItStands } from "../core/complete.js";
import { type HostRunner, hostRunner } from "../core/run.js";
import { type Runner, wholeIssue } from "../core/type.js";
import { shapeSchema } from "../json-schema/writer.js";
import { holdsCodec, mayEncode } from "../shapes/codecs.js";
import { type Encoder, hintsOf } from "../shapes/parts.js";
import { createType } from "./create-type.js";
import { adopt, Failure } from "./failure.js";
import type { FullHost } from "./host.js";
import { blamingByTypes } from "./host-issues.js";
import { convertsBy, nameBy, readHost } from "./host-tree.js";
import { nodeOf } from "./lift.js";
import type { Blueprint, Convert, TypeNode } from "./node.js";
import { withLateParent } from "./parent.js";
import { step } from "./walk.js";

// A full type is the core's runner, with a tree, generated code, a walk and JSON Schema around it.

/** What a wrapped schema gives, or a failure that throws only if it is the one to be reported. */
export function hostResult(
  node: TypeNode,
  value: unknown,
  { encodes, waits }: Way,
): Eventually<Result<unknown> | Failure> {
  if (!(encodes && node.converts)) return waits ? node.parseAsync(value) : node.parse(value);
  const postpone = (error: unknown): Failure => {
    if (error instanceof LimitError || error instanceof AsyncConstraintError) throw error;
    // A union offers the value to each encoder, and one meant for other values may throw.
    return new Failure(() => {
      throw error;
    });
  };
  try {
    const result = node.encode(value, waits);
    return result instanceof Promise ? result.catch(postpone) : result;
  } catch (error) {
    return postpone(error);
  }
}

/** A `hostResult` in the form of the walk's answers: the output, or a `Failure`. */
export function hostAnswer(
  node: TypeNode,
  value: unknown,
  result: Result<unknown> | Failure,
): unknown {
  if (result instanceof Failure) return result;
  return result.issues ? adopt(result.issues, node, value) : result.value;
}

function walkFor<S extends object>(host: FullHost<S>, runner: Runner): Blueprint["walk"] {
  // One function for every mode, as a step is remembered by it.
  let parseAsync: Convert | undefined;
  return function* (value, mode, run) {
    const waits = run.async;
    const mayParse = waits && host.parseAsync;
    if (mode === "check" && host.explain && (this.converts || !mayParse)) {
      try {
        return this.check(value) ? value : adopt(runner.explain(value), this, value);
      } catch (error) {
        // The guard has met an async step, which the parse can wait for.
        if (!(mayParse && error instanceof AsyncConstraintError)) throw error;
      }
    }
    parseAsync ??= (own) => this.parseAsync(own);
    const encode = (own: unknown) => hostResult(this, own, { encodes: true, waits });
    const parse = waits ? parseAsync : (mode === "check" ? runner : this).parse;
    const answer = hostAnswer(
      this,
      value,
      yield* step(run, mode === "encode" ? encode : parse, value, mode),
    );
    return mode === "check" && !(answer instanceof Failure) ? value : answer;
  };
}

/** Without the host's encoder, a value must convert to itself, and pass by no codec. */
function withoutEncoder(
  node: TypeNode,
  value: unknown,
  waits?: boolean,
): Eventually<Result<unknown>> {
  const { name } = node;
  if (holdsCodec(node.type)) {
    const reason = `${name} holds a codec, and a step that is one-way`;
    return { issues: wholeIssue(`Value ${describeValue(value)} can't be encoded: ${reason}`) };
  }
  const converted = waits ? node.parseAsync(value) : node.parse(value);
  return andThen(converted, (own) => asItStands(name, value, own));
}

function encoderOf<S extends object>(host: FullHost<S>, schema: S, type: Type): Encoder {
  if (!host.encode) return "none";
  return host.encoderOf?.(schema, type) ?? (mayEncode(type) ? "own" : "parts");
}

/** One schema of a host, as a full type. `from` gives the types of its parts. */
export function wrap<S extends object>(
  host: FullHost<S>,
  schema: S,
  from: (part: S) => Type,
): Type {
  const typeOf = host.partType ?? from;
  const runner: HostRunner<S> = hostRunner(host, schema, {
    name: shorten(host.nameOf?.(schema) ?? nameBy(host, schema)),
    converts: host.converts?.(schema) ?? convertsBy(host, schema),
    findings: blamingByTypes(host, typeOf),
    withoutEncoder: (value, waits) => withoutEncoder(nodeOf(type), value, waits),
  });
  const mayWait = (): boolean => host.mayWait?.(schema) ?? true;
  const hostParse = (given: Way): Convert => {
    const node = nodeOf(type);
    const way = { encodes: given.encodes && runner.converts, waits: given.waits && mayWait() };
    const { encodes, waits } = way;
    if (!encodes && !waits && (given.encodes || given.waits)) return node.parse;
    const plain: Convert = encodes
      ? (value) => runner.encode(value, waits)
      : waits
        ? runner.parseAsync
        : runner.parse;
    return host.parser?.(schema, runner, plain, way, node) ?? plain;
  };

  const type: Type = createType({
    id: runner.id,
    name: runner.name,
    converts: runner.converts,
    opaque: true,
    test: runner.check,
    checkParses: !host.explain,
    hostParse,
    mayWait,
    plain: host.guard && runner,
    compileParse: host.compileParse,
    schema,
    read: (route) => readHost(host, schema, route, typeOf),
    listing: host.shape ? undefined : (route) => host.listing?.(schema, route),
    inline: (value, code) =>
      `${host.guard?.(schema, runner, code) ?? code.bind(runner.check)}(${value})`,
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
