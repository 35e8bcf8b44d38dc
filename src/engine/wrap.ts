import { describeValue, shorten, stockMessage } from "../api/describe.js";
import { AsyncConstraintError, LimitError, overflowAsLimit, refuseAsync } from "../api/errors.js";
import { deriveId, tokenOf } from "../api/identity.js";
import type { Issue, Result, Type } from "../api/protocol.js";
import type { Route, Shape } from "../api/shape.js";
import { andThen, type Eventually, isThenable } from "../api/values.js";
import { canGenerate, returnGuarded, verdictOf } from "../compiler/compile.js";
import { normalise } from "../core/issues.js";
import { shapeSchema } from "../json-schema/writer.js";
import { holdsCodec, mayEncode } from "../shapes/codecs.js";
import type { Encoder } from "../shapes/parts.js";
import { createType } from "./create-type.js";
import { adopt, Failure, fail } from "./failure.js";
import type { CompiledSchema, HostIssue, HostResult, ReadHost } from "./host.js";
import { mirroredCheck, mirroredParse } from "./host-code.js";
import { convertsBy, nameBy, readerFor } from "./host-tree.js";
import type { Parse, TypeNode } from "./node.js";
import { compileParse } from "./own-parse.js";
import { withLateParent } from "./parent.js";
import { asItStands, step } from "./walk.js";

/** One schema of a host, as a `Type`. */
export function wrap<S extends object>(
  host: ReadHost<S>,
  schema: S,
  from: (part: S) => Type,
): Type {
  const typeOf = host.partType ?? from;
  const name = shorten(host.nameOf?.(schema) ?? nameBy(host, schema));
  const converts = host.converts?.(schema) ?? convertsBy(host, schema);
  let compiledSchema: CompiledSchema<S> | undefined;

  const compiled = (): CompiledSchema<S> => {
    compiledSchema ??= host.compile && canGenerate() ? host.compile(schema) : {};
    return compiledSchema;
  };

  const translate = (error: unknown): unknown =>
    host.isAsyncError?.(error) ? new AsyncConstraintError() : overflowAsLimit(error);

  const hostParse = (value: unknown): HostResult<S> | PromiseLike<HostResult<S>> => {
    try {
      const fast = compiled().parse;
      return fast ? fast(value) : host.parse(schema, value);
    } catch (error) {
      throw translate(error);
    }
  };

  const hostParseSync = (value: unknown): HostResult<S> => {
    const result = hostParse(value);
    return isThenable(result) ? refuseAsync(result) : result;
  };

  const hostParseAsync = (value: unknown): ReturnType<typeof hostParse> =>
    host.parseAsync ? host.parseAsync(schema, value) : hostParse(value);

  const issuesOf = (
    reported: Iterable<HostIssue<S>>,
    value: unknown,
    route: Route = "validate",
  ): Issue[] => normalise({ name: host.name, route, typeOf }, reported, value);

  const resultOf = (result: HostResult<S>, value: unknown): Result<unknown> => {
    if (!result.issues) return { value: converts ? result.value : value };
    const issues = issuesOf(result.issues, value);
    // A host may refuse a value and name no reason.
    if (!issues[0]) issues.push({ path: [], message: stockMessage(name, value), code: "invalid" });
    return { issues };
  };

  const parse: Parse = (value) => resultOf(hostParseSync(value), value);

  /** For a value that has failed `check`, which a host that can explain need not run again. */
  const refusal: Parse = (value) =>
    host.explain ? resultOf({ issues: host.explain(schema, value) }, value) : parse(value);

  const buildParse = (): Parse => {
    const mirror = host.mirror?.(schema);
    // `explain` may choose other words than `parse`, so it serves with and without generated code.
    if (!mirror || !(host.explain || canGenerate())) return parse;
    if (!converts) return (value) => (type.check(value) ? { value } : refusal(value));
    return mirroredParse(mirror, schema, { parse, resultOf, translate }) ?? parse;
  };

  const test = (value: unknown): boolean => {
    try {
      const fast = compiled().check;
      if (fast) return fast(value);
      return host.check ? verdictOf(host.check(schema, value)) : !hostParseSync(value).issues;
    } catch (error) {
      throw translate(error);
    }
  };

  const encoderFailure = (thrown: unknown): Failure => {
    const error = translate(thrown);
    if (error instanceof LimitError || error instanceof AsyncConstraintError) throw error;
    // A union offers the value to each encoder, and one meant for other values may throw.
    // The exception comes through only if this failure is the one to be reported.
    return new Failure(() => {
      throw error;
    });
  };

  /** Without the host's encoder, a value must convert to itself, and pass by no codec. */
  const encoded = (node: TypeNode, value: unknown, waits: boolean): Eventually<[answer: unknown]> =>
    andThen(
      waits && host.encodeAsync ? host.encodeAsync(schema, value) : host.encode?.(schema, value),
      (result): Eventually<[unknown]> => {
        if (result?.issues) return [adopt(issuesOf(result.issues, value), node, value)];
        if (result) return [result.value];
        if (holdsCodec(type)) {
          const reason = `${name} holds a codec, and a step that is one-way`;
          return [fail(() => `Value ${describeValue(value)} can't be encoded: ${reason}`)];
        }
        const parsed = waits ? hostParseAsync(value) : hostParseSync(value);
        return andThen(isThenable(parsed) ? Promise.resolve(parsed) : parsed, (own) => [
          asItStands(node, value, resultOf(own, value)),
        ]);
      },
    );

  /** The answer is boxed, as it may itself be a promise. */
  const encode: typeof encoded = (node, value, waits) => {
    try {
      const answer = encoded(node, value, waits);
      return answer instanceof Promise
        ? answer.catch((thrown) => [encoderFailure(thrown)])
        : answer;
    } catch (thrown) {
      return [encoderFailure(thrown)];
    }
  };

  const type: Type = createType({
    id: deriveId(host.name, [tokenOf(schema)]),
    name,
    converts,
    opaque: true,
    test,
    checkParses: !host.explain,
    hostParse: buildParse,
    compileParse,
    read: readerFor(host, schema, typeOf),

    inline(value, code) {
      const guard = code.define(test, (input) => {
        const mirror = host.mirror?.(schema);
        const lines = mirror && mirroredCheck(mirror, schema, input, code, translate);
        if (lines) return lines;
        const call = host.inline?.(schema, input, code);
        return returnGuarded(
          code,
          call ?? `${code.bind(compiled().check ?? test)}(${input})`,
          translate,
        );
      });
      return `${guard}(${value})`;
    },

    *walk(value, mode, run) {
      if (mode === "encode" && converts) {
        const waits = run.async && host.parseAsync !== undefined;
        return (yield* step(run, (own) => encode(this, own, waits), value, mode))[0];
      }
      if (mode === "convert" && !run.async && host.mirror) {
        const { value: output, issues } = type.validate(value);
        return issues ? adopt(issues, this, value) : output;
      }
      const asIs = mode === "check" || !converts;
      if (asIs && host.explain && !(run.async && host.parseAsync)) {
        if (this.type.check(value)) return value;
        return adopt(issuesOf(host.explain(schema, value), value, "check"), this, value);
      }
      const result = yield* step(run, run.async ? hostParseAsync : hostParse, value, mode);
      if (!result.issues) return asIs ? value : result.value;
      return adopt(issuesOf(result.issues, value), this, value);
    },

    jsonSchema(shape: Shape, context) {
      if (host.jsonSchema) return host.jsonSchema(schema, context);
      // A nested type is parsed, so what passes here is what it takes.
      if (context.side === "check" && !host.explain) return context.of(type, "input");
      return shapeSchema(shape, context, type);
    },
  });
  const encoderOf = (): Encoder => {
    if (!host.encode) return "none";
    return host.encoderOf?.(schema, type) ?? (mayEncode(type) ? "own" : "parts");
  };
  return withLateParent(Object.assign(type, { "~encoder": encoderOf }));
}
