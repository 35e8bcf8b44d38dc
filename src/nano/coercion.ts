import { demand } from "../api/errors.js";
import { freshId } from "../api/identity.js";
import type { Constraint, Infer, InferInput, InferOutput, Type } from "../api/protocol.js";
import { createType } from "../engine/create-type.js";
import { Failure } from "../engine/failure.js";
import { nodeOf } from "../engine/lift.js";
import type { Blueprint, TypeNode } from "../engine/node.js";
import { compileParse } from "../engine/own-parse.js";
import { verdictOnly } from "../engine/verdict-only.js";
import { answersOf, type Memo, type Run, step } from "../engine/walk.js";
import { holdsCodec } from "../shapes/codecs.js";
import { memberOf } from "./members.js";
import { union } from "./union.js";

/** A way to make a type's values from those of another. */
export interface Coercion {
  readonly from: Constraint;
  readonly convert: (value: never) => unknown;
}

/** So that an async step which `check` has run is not run again to convert. */
function rememberingSteps(): NonNullable<Run["act"]> {
  const memo: Memo = new Map();
  return (action, value, mode) => {
    const known = answersOf(memo, action);
    const result = known.has(value) ? known.get(value) : action(value as never);
    // A conversion uses the answer up, so that no two items get one output.
    if (mode === "check") known.set(value, result);
    else known.delete(value);
    return result;
  };
}

/** `target`, with coercions that are tried in order. The list may grow later. */
export function coercible(target: TypeNode, coercions: readonly Coercion[]): Blueprint {
  const isRecursive = (): boolean =>
    target.recursive || coercions.some(({ from }) => nodeOf(from).recursive);
  return {
    id: target.id,
    name: target.name,
    parent: target.parent,
    converts: true,
    opaque: true,
    recursive: isRecursive(),
    test: target.test,
    inline: (value, code) => code.check(target.type, value),
    compileParse,
    write: (_, value, { code, way, ask }) =>
      (way.waits && target.opaque) || (way.encodes && target.converts)
        ? undefined
        : `if(!${code.check(target.type, value)})${ask(value)}`,

    read(route) {
      if (route === "check" || coercions.length === 0)
        return { kind: "wrapper", inner: target.type };
      const own = new Set([verdictOnly(target.type), target.type]);
      const input: Type = union([...own, ...coercions.map(({ from }) => from)]);
      return {
        kind: "conversion",
        input,
        output: own.size > 1 ? union([...own]) : target.type,
        via: "coercion",
      };
    },

    *walk(value, mode, run) {
      if (mode === "check") return yield [target, value, mode];
      // One value is about to be tried in several ways.
      if (isRecursive()) run.visits ??= new Map();
      if (run.async && target.converts && target.opaque) run.act ??= rememberingSteps();

      // A value that merely passes may go as it is, unless that would skip an encoder.
      if (mode === "encode" && holdsCodec(target.type)) return yield [target, value, mode];
      const routes = mode === "encode" ? ([mode, "check"] as const) : (["check", mode] as const);
      let failure: unknown;
      for (const route of target.converts ? routes : (["check"] as const)) {
        const output = yield [target, value, route];
        if (!(output instanceof Failure)) return output;
        if (route === mode || !failure) failure = output;
      }
      for (const { from, convert } of mode === "convert" ? coercions : []) {
        const source = yield [nodeOf(from), value, mode];
        if (!(source instanceof Failure)) {
          return yield [target, yield* step(run, convert, source), "check"];
        }
        // A value that got inside the source type was meant for it.
        if (source.deep && !(failure as Failure).deep) failure = source;
      }
      return failure;
    },

    jsonSchema(_, context) {
      const anyOf = [context.of(target.type, "check")];
      if (context.side !== "check" && target.converts) anyOf.push(context.of(target.type));
      if (context.side === "input") anyOf.push(...coercions.map(({ from }) => context.of(from)));
      return anyOf.length > 1 ? { anyOf } : { ...anyOf[0] };
    },
  };
}

/**
 * A new type that can also be made from values of another. A value that already passes is left
 * alone, and what `convert` returns is checked.
 *
 * @example
 * const Words = withCoercion(arrayOf(Str), Str, (text) => text.split(" "));
 */
export function withCoercion<C extends Constraint, From extends Constraint>(
  type: C,
  from: From,
  convert: (value: InferOutput<From>) => unknown,
): Type<Infer<C>, Infer<C> | InferOutput<C>, Infer<C> | InferInput<C> | InferInput<From>> {
  const target = memberOf(type, "withCoercion: the type");
  memberOf(from, "withCoercion: the source");
  demand(typeof convert === "function", "withCoercion: the conversion", "a function", convert);
  return createType({ ...coercible(target, [{ from, convert }]), id: freshId(), parent: type });
}
