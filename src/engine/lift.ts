import { isConstraint, isType } from "../api/constraint.js";
import { ConstraintError, verdictOf } from "../api/errors.js";
import type { Constraint, Issue, Result, Type } from "../api/protocol.js";
import { cached } from "../api/values.js";
import { asItStands } from "../core/complete.js";
import { writePart } from "../json-schema/context.js";
import { OPAQUE } from "../shapes/tree.js";
import { createPlainType } from "./create-type.js";
import { adopt, Failure, reject } from "./failure.js";
import { type Blueprint, ownNode, type TypeNode } from "./node.js";
import { step } from "./walk.js";

/** The optional capabilities, as an author supplies them. */
export interface Capabilities<Out = unknown, In = unknown> {
  /** By default, whether there is a `validate`, a `validateAsync` or an `encode`. */
  hasCoercion?: boolean | undefined;
  /** Explains a value that has failed. */
  issues?(value: unknown): readonly Issue[];
  /** Converts and checks. Its result is trusted. */
  validate?(value: unknown): Result<Out>;
  /** `validate` with async steps. */
  validateAsync?(value: unknown): PromiseLike<Result<Out>>;
  /** The way back from `validate`. */
  encode?(value: Out): In;
}

/** Lets an author's own capabilities answer in place of `base`. */
export function withCapabilities(base: Blueprint, own: Capabilities): Blueprint {
  const validate = own.validate?.bind(own);
  const validateAsync = own.validateAsync?.bind(own) ?? validate;
  const converts = own.hasCoercion ?? Boolean(validateAsync ?? own.encode);
  return {
    ...base,
    converts,
    *walk(value, mode, run) {
      if (mode === "encode" && own.encode) {
        try {
          return own.encode(value);
        } catch (error) {
          if (error instanceof ConstraintError) return adopt(error.issues, this, value);
          throw error;
        }
      }
      const parse = run.async ? validateAsync : (validate ?? validateAsync);
      if (parse && (converts ? mode !== "check" : run.async)) {
        const result = yield* step<Result<unknown>>(run, parse, value, mode);
        const answer = mode === "encode" ? asItStands(this.name, value, result) : result;
        return answer.issues ? adopt(answer.issues, this, value) : answer.value;
      }
      const answer = yield* (base as Required<Blueprint>).walk.call(this, value, "check", run);
      return answer instanceof Failure && own.issues
        ? adopt(own.issues(value), this, value)
        : answer;
    },
  };
}

const lifted = /* @__PURE__ */ new WeakMap<Constraint, Type>();

/** A stranger's constraint, or another copy's type, driven through its public members. */
function lift(constraint: Constraint & Partial<Type>): Type {
  const { id, name, parent } = constraint;
  const check = (value: unknown): boolean => constraint.check(value);
  const base: Blueprint = {
    id,
    name,
    parent: isConstraint(parent) ? parent : undefined,
    opaque: true,
    lifted: constraint,
    test: (value) => verdictOf(check(value)),
    inline: (value, code) => code.check(constraint, value),
    message: (value) => constraint.getMessage(value),
    *walk(value, mode, run) {
      return (yield* step(run, check, value, mode)) ? value : reject(this, value);
    },
    read: (route) => constraint["~shape"]?.(route) ?? OPAQUE,
    jsonSchema: (_, context) => writePart(constraint, context),
  };
  return createPlainType(withCapabilities(base, constraint));
}

export function nodeOf(constraint: Constraint): TypeNode {
  return (ownNode(constraint) ??
    ownNode(cached(lifted, constraint, () => lift(constraint)))) as TypeNode;
}

export function typeOf(constraint: Constraint): Type {
  return isType(constraint) ? constraint : nodeOf(constraint).type;
}
