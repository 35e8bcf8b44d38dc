import { shorten, stockMessage } from "../api/describe.js";
import { AsyncConstraintError, LimitError, overflowAsLimit, refuseAsync } from "../api/errors.js";
import { deriveId, tokenOf } from "../api/identity.js";
import type { Result, Type } from "../api/protocol.js";
import { isThenable } from "../api/values.js";
import { canGenerate, returnGuarded } from "../engine/compile.js";
import { createType } from "../engine/create-type.js";
import { adopt, Failure } from "../engine/failure.js";
import type { TypeNode } from "../engine/node.js";
import { asItStands, step } from "../engine/walk.js";
import type { CompiledSchema, Host, HostIssue, HostResult } from "./host.js";
import { literalsOf, normalise, tagsOf } from "./host-issues.js";

/** One schema of a host, as a `Type`. */
export function wrap<S extends object>(host: Host<S>, schema: S): Type {
  const name = shorten(host.nameOf?.(schema) ?? host.name);
  const converts = host.converts?.(schema) ?? true;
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

  const failed = (reported: Iterable<HostIssue<S>>, value: unknown): Result<never> => {
    const issues = normalise(host, reported, value);
    // A host may refuse a value and name no reason.
    if (!issues[0]) issues.push({ path: [], message: stockMessage(name, value), code: "invalid" });
    return { issues };
  };

  const parse = (value: unknown): Result<unknown> => {
    const result = hostParseSync(value);
    return result.issues
      ? failed(result.issues, value)
      : { value: converts ? result.value : value };
  };

  const test = (value: unknown): boolean => {
    try {
      const fast = compiled().check;
      if (fast) return fast(value);
      return host.check ? Boolean(host.check(schema, value)) : !hostParseSync(value).issues;
    } catch (error) {
      throw translate(error);
    }
  };

  const encode = (node: TypeNode, value: unknown): unknown => {
    try {
      const result = host.encode?.(schema, value);
      if (!result) return asItStands(node, value, parse(value));
      return result.issues
        ? adopt(normalise(host, result.issues, value), node, value)
        : result.value;
    } catch (thrown) {
      const error = translate(thrown);
      if (error instanceof LimitError || error instanceof AsyncConstraintError) throw error;
      // A union offers the value to each encoder, and one meant for other values may throw.
      // The exception comes through only if this failure is the one to be reported.
      return new Failure(() => {
        throw error;
      });
    }
  };

  return createType({
    id: deriveId(host.name, [tokenOf(schema)]),
    name,
    converts,
    opaque: true,
    test,
    parse,
    literals: () => literalsOf(host, schema),
    tags: () => tagsOf(host, schema),

    inline(value, code) {
      const guard = code.define(test, (input) => {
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
      if (mode === "encode" && converts) return encode(this, value);
      const asIs = mode === "check" || !converts;
      if (asIs && host.explain && !(run.async && host.parseAsync)) {
        if (this.type.check(value)) return value;
        return adopt(normalise(host, host.explain(schema, value), value), this, value);
      }
      const result = yield* step(run, run.async ? hostParseAsync : hostParse, value);
      if (!result.issues) return asIs ? value : result.value;
      return adopt(normalise(host, result.issues, value), this, value);
    },

    jsonSchema: (context) =>
      host.jsonSchema?.(schema, context) ?? context.unrepresentable(`the type ${name}`),
  });
}
