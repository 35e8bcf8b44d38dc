import type { Inline } from "../api/code.js";
import { demandConstraint, demandPredicate, isConstraint } from "../api/constraint.js";
import { nameOf, shorten, showValue } from "../api/describe.js";
import { ConstraintError, demand, demandFunctions, demandOptions } from "../api/errors.js";
import { deriveId } from "../api/identity.js";
import type { JsonSchema } from "../api/keywords.js";
import type { Constraint, Type } from "../api/protocol.js";
import { isPlainObject, once } from "../api/values.js";
import { compile } from "../compiler/compile.js";
import { Any } from "../engine/builtins.js";
import { defineType, type Verdict } from "../engine/define-type.js";
import { typeOf } from "../engine/lift.js";
import type { JsonSchemaContext } from "../json-schema/context.js";
import { idOf } from "./argument-id.js";

/** What `structurable` takes. `Of` is the argument of `parameterize`, and `T` the parent's type. */
export interface StructurableDefinition<Of, T> {
  name: string;
  /** An id that you vouch for, which makes the children's ids stable from run to run. */
  id?: string;
  /** What the type accepts with no argument. By default `Any`. */
  parent?: Constraint<T>;
  /** Checks the argument: a constraint, or a function that returns it, tidied, or throws. */
  args?: (of: Of) => Of;
  /** A child's name. By default `Name[…]`. */
  buildName?: (of: Of) => string;
  /** A child's predicate. */
  constraint?: (of: Of) => (value: T) => Verdict;
  /** A child's predicate as code. Without `constraint` beside it, the type needs code generation. */
  inline?: (of: Of) => Inline;
  /** A child's JSON Schema. */
  jsonSchema?: (of: Of, context: JsonSchemaContext) => JsonSchema;
}

/** A type that has children, one for each argument. */
export interface Structurable<Of, T> extends Type<T, T, T> {
  /** Checks the argument, and gives a child with a built name and a derived id. */
  parameterize<Child extends T = T>(of: Of): Type<NoInfer<Child>, NoInfer<Child>, NoInfer<Child>>;
}

function labelOf(of: unknown): string {
  if (isConstraint(of)) return nameOf(of);
  if (Array.isArray(of)) return of.map(labelOf).join(", ");
  if (!isPlainObject(of)) return showValue(of);
  return Object.entries(of)
    .map(([key, value]) => `${key}: ${labelOf(value)}`)
    .join(", ");
}

function predicateFrom(inline: Inline, name: string): (value: unknown) => boolean {
  const compiled = once(() => {
    const predicate = compile<(value: unknown) => boolean>((code) => `(v)=>(${inline("v", code)})`);
    if (predicate) return predicate;
    throw new Error(
      `${name} has only inline code, and code generation is off: give it a constraint`,
    );
  });
  return (value) => compiled()(value);
}

/**
 * A parameterised type of your own.
 *
 * @example
 * const MultipleOf = structurable({
 *   name: "MultipleOf",
 *   parent: Int,
 *   args: Int,
 *   constraint: (step) => (n) => n % step === 0,
 * });
 * MultipleOf.parameterize(5).name; // "MultipleOf[5]"
 */
export function structurable<Of, T = unknown>(
  definition: StructurableDefinition<Of, T>,
): Structurable<Of, T> {
  const functions = ["args", "buildName", "constraint", "inline", "jsonSchema"];
  demandOptions(definition, "structurable", ["name", "id", "parent", ...functions]);
  const { name, id, parent = Any, args, buildName, constraint, inline, jsonSchema } = definition;
  demand(typeof name === "string", "structurable: the name", "a string", name);
  demandConstraint(parent, "structurable: the parent");
  demandFunctions(definition, "structurable", functions);
  demand(constraint ?? inline, "structurable: constraint or inline", "given", undefined);
  const base = defineType({ name, id, parent: parent as Constraint<T> });

  const checked = (of: Of): Of => {
    const result = isConstraint(args) ? typeOf(args).validate(of) : { value: args ? args(of) : of };
    if (result.issues) {
      throw new ConstraintError(args as Constraint, of, result.issues, `${name}'s argument`);
    }
    // A function that only throws on a bad argument returns nothing.
    return (result.value ?? of) as Of;
  };

  const parameterize = (given: Of): Type => {
    const of = checked(given);
    const childName = buildName ? buildName(of) : `${name}[${labelOf(of)}]`;
    demand(typeof childName === "string", `${name}: the built name`, "a string", childName);
    const code = inline?.(of);
    const predicate = constraint ? constraint(of) : code && predicateFrom(code, childName);
    demandPredicate(predicate, `${name}: what constraint or inline returns`);
    return defineType({
      id: deriveId("nano:Parameterized", [base.id, idOf(of)]),
      name: shorten(childName),
      parent: base,
      constraint: predicate,
      inline: code,
      jsonSchema: jsonSchema && ((context) => jsonSchema(of, context)),
    });
  };
  return Object.assign(base, { parameterize }) as Structurable<Of, T>;
}
