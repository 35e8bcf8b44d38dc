import type { Inline } from "../api/code.js";
import { demandConstraint, demandPredicate } from "../api/constraint.js";
import { ANONYMOUS } from "../api/describe.js";
import { demand, demandFunctions, demandOptions, verdictOf } from "../api/errors.js";
import { freshId } from "../api/identity.js";
import type { JsonSchema } from "../api/keywords.js";
import type { Constraint, Type } from "../api/protocol.js";
import type { Check, ShapeDraft } from "../api/shape.js";
import { isObject } from "../api/values.js";
import type { JsonSchemaContext } from "../json-schema/context.js";
import { shapeSchema } from "../json-schema/writer.js";
import { hintsOf } from "../shapes/parts.js";
import { createType } from "./create-type.js";
import { checkedDraft, mapParts } from "./draft.js";
import { Failure, reject } from "./failure.js";
import { type Capabilities, nodeOf, typeOf, withCapabilities } from "./lift.js";
import type { Blueprint, TypeNode } from "./node.js";
import { verdictOnly } from "./verdict-only.js";
import { recursion, step } from "./walk.js";

/** What a predicate returns. With a promise, the type works only through `validateAsync`. */
export type Verdict = boolean | PromiseLike<boolean>;

/** What `defineType` takes. `Base` is the parent's type. */
export interface TypeDefinition<Base = unknown, Out = Base, In = Out>
  extends Capabilities<Out, In> {
  /** For people. By default `__ANON__`. */
  name?: string | undefined;
  /** An id that you vouch for. By default a fresh one. */
  id?: string | undefined;
  /** Checked first. Its conversion is not inherited. */
  parent?: Constraint<Base> | undefined;
  /** By default always true. Never runs when `parent` fails. */
  constraint?: ((value: Base) => Verdict) | undefined;
  /** Says why `constraint` failed. */
  message?: string | ((value: Base) => string) | undefined;
  /** `constraint` as code. The parent's code runs before it. */
  inline?: Inline | undefined;
  /** The JSON Schema of the whole type. */
  jsonSchema?: ((context: JsonSchemaContext) => JsonSchema) | undefined;
  /** What the whole type's `validate` takes. A function is called on first request. */
  shape?: ShapeDraft<Constraint> | (() => ShapeDraft<Constraint>) | undefined;
}

const FUNCTIONS = ["issues", "validate", "validateAsync", "encode", "inline", "jsonSchema"];
const OTHER_KEYS = ["name", "id", "parent", "constraint", "message", "hasCoercion", "shape"];

/** A predicate may change a value between two checks of its own, so it gets no remembered verdict. */
function afresh(predicate: (value: unknown) => Verdict, value: unknown): Verdict {
  const { verdicts } = recursion;
  recursion.verdicts = undefined;
  try {
    return predicate(value);
  } finally {
    recursion.verdicts = verdicts;
  }
}

/** A parent and a predicate. The predicate sees the parent's output if `keepsConversion`. */
export function subtype(
  caller: string,
  definition: TypeDefinition,
  parent: TypeNode | undefined,
  keepsConversion = false,
): Blueprint {
  const { name = ANONYMOUS, id = freshId(), constraint, message, inline } = definition;
  demand(typeof name === "string", `${caller}: the name`, "a string", name);
  demand(id && typeof id === "string", `${caller}: the id`, "a string that is not empty", id);
  demand(
    ["undefined", "string", "function"].includes(typeof message),
    `${caller}: the message`,
    "a string or a function",
    message,
  );
  const converts = keepsConversion && parent?.converts === true;
  const holds = (value: unknown): boolean => !constraint || verdictOf(afresh(constraint, value));

  return {
    id,
    name,
    parent: definition.parent,
    converts,
    opaque: true,
    recursive: parent?.recursive,
    message: typeof message === "string" ? () => message : message,

    read() {
      if (!parent) return constraint ? { kind: "opaque" } : { kind: "any" };
      const check: Check = {
        kind: "opaque",
        // `test` can't wait.
        test: Object.assign(holds, { "~predicate": constraint }),
        label: `the predicate of ${name}`,
        ...(typeof message === "string" && { message }),
      };
      return {
        kind: "wrapper",
        inner: converts ? parent.type : verdictOnly(parent.type),
        checks: constraint && [check],
        worded: typeof message === "function" || undefined,
      };
    },

    test: (value) => (!parent || parent.test(value)) && holds(value),

    inline(value, code) {
      const inherited = parent ? code.check(parent.type, value) : "true";
      if (!constraint) return inherited;
      if (inline) return `${inherited}&&(${inline(value, code)})`;
      const remembering = `${code.bind(recursion)}.verdicts`;
      return `${inherited}&&(${remembering}?${code.call(holds, value)}:${code.call(constraint, value)})`;
    },

    *walk(value, mode, run) {
      const output = parent ? yield [parent, value, converts ? mode : "check"] : value;
      if (output instanceof Failure) {
        // "Not an Email" says more than "not a Str", but less than any other message.
        return output.stock && name !== ANONYMOUS && !message ? reject(this, value) : output;
      }
      const candidate = mode === "encode" ? value : output;
      const passes = !constraint || (yield* step(run, constraint, candidate, mode));
      return passes ? output : reject(this, candidate);
    },

    jsonSchema(_, context) {
      if (definition.jsonSchema) return definition.jsonSchema(context);
      const wider = parent ? context.of(parent.type, converts ? context.side : "check") : {};
      return constraint ? context.unrepresentable(`the predicate of ${name}`, wider) : wider;
    },
  };
}

/**
 * Builds a type from a parent and a predicate. Further keys supply capabilities.
 *
 * @example
 * const Even = defineType({ name: "Even", parent: Int, constraint: (n) => n % 2 === 0 });
 */
export function defineType<T extends Base, Base = unknown, Out = T, In = Out>(
  definition: TypeDefinition<Base, Out, In> & { constraint: (value: Base) => value is T },
): Type<NoInfer<T>, NoInfer<Out>, NoInfer<In>>;
/** Builds a type whose predicate does not narrow: its static type is its parent's. */
export function defineType<T = unknown, Out = T, In = Out>(
  definition?: TypeDefinition<T, Out, In>,
): Type<NoInfer<T>, NoInfer<Out>, NoInfer<In>>;
export function defineType(definition: TypeDefinition = {}): Type {
  demandOptions(definition, "defineType", [...OTHER_KEYS, ...FUNCTIONS]);
  const { parent, constraint, inline, jsonSchema, shape } = definition;
  if (parent !== undefined) demandConstraint(parent, "defineType: the parent");
  if (constraint !== undefined) demandPredicate(constraint, "defineType: the constraint");
  demandFunctions(definition, "defineType", FUNCTIONS);
  demand(constraint || !inline, "defineType: the constraint", "given beside inline", constraint);

  const isShape = shape === undefined || typeof shape === "function" || isObject(shape);
  demand(isShape, "defineType: shape", "an object or a function", shape);

  const base = subtype("defineType", definition, parent && nodeOf(parent));
  const blueprint = withCapabilities(base, definition);
  const ownParse = definition.validate ?? definition.validateAsync;
  const type: Type = createType({
    ...blueprint,
    read(route) {
      if (shape && (route === "validate" || !blueprint.converts)) {
        const draft = checkedDraft<Constraint>(
          typeof shape === "function" ? shape() : shape,
          "defineType",
        );
        const partType = (part: Constraint): Type => {
          demandConstraint(part, "defineType: a part of the shape");
          return typeOf(part);
        };
        return mapParts(draft, partType, "validate");
      }
      if (route === "check" || !blueprint.converts) {
        return (base as Required<Blueprint>).read.call(this, route);
      }
      // A conversion may take other values than the parent does.
      if (ownParse) return { kind: "conversion", wider: true };
      return { kind: "conversion", input: verdictOnly(type), output: verdictOnly(type) };
    },
    jsonSchema(own, context, type) {
      const isCheck = context.side === "check";
      if (!jsonSchema && shape && !(isCheck && blueprint.converts)) {
        return shapeSchema(own, context, type);
      }
      return ownParse && !jsonSchema && !isCheck
        ? context.unrepresentable(`the conversion of ${base.name}`)
        : (base.jsonSchema?.(own, context, type) ?? {});
    },
  });
  if (ownParse ?? definition.encode)
    hintsOf(type)["~encoder"] = () => (definition.encode ? "own" : "none");
  return type;
}
