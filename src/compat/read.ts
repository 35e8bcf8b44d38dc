import { showValue } from "../api/describe.js";
import { cached } from "../api/values.js";
import { JUNK } from "../fast-check/pool.js";
import { guess, isJson } from "../fast-check/values.js";
import { type Rest, type Shape, shapeOf, type Type } from "../index.js";
import { isEndless } from "../shapes/endless.js";
import { isOfKind } from "../shapes/kinds.js";
import { conditionsOf } from "./conditions.js";
import { givenTo } from "./given.js";
import { ask } from "./judge.js";
import { mayClash } from "./merge.js";
import {
  type Code,
  type Container,
  defaults,
  type Field,
  isContainer,
  type Term,
  types,
} from "./terms.js";

/** So many parts of an endless type are read. */
const NEAREST = 100;

/** `converted` is for a part that is asked about what a conversion gives, which may be no JSON. */
type TermOf = (type: Type, converted?: boolean) => Term;

/** What a wrapper has been seen through to, unless it adds something. */
function baseOf(type: Type): Type {
  const { base, checks, notes } = shapeOf(type);
  const inner = base && shapeOf(base);
  const isIdle =
    inner?.checks.length === checks.length && inner.notes.examples?.[0] === notes.examples?.[0];
  return base && isIdle ? baseOf(base) : type;
}

function fieldOf(key: string, type: Type, optional: boolean, termOf: TermOf): Field {
  const fill = optional ? shapeOf(type).default : undefined;
  const answer = fill && (ask(type, undefined) === false ? "refused" : "filled");
  const field: Field = {
    key,
    optional: optional || undefined,
    default: answer,
    type: termOf(type),
  };
  if (fill) defaults.set(field, fill);
  return field;
}

function restOf(rest: Rest, termOf: TermOf): Pick<Container, "item" | "rest"> {
  if (typeof rest !== "string") return { item: termOf(rest) };
  return rest === "forbid" ? {} : { rest };
}

function literalOf(all: readonly unknown[], isConverted: boolean): Term {
  const values = all.map((value) => (value === 0 ? 0 : value)).filter(isJson);
  if (values.length === all.length || (values.length > 0 && !isConverted)) {
    return { kind: "literal", values };
  }
  return { kind: "native", label: all.map(showValue).join(" or ") };
}

/** Once converted, its parts count. They are compared as those of a conversion are. */
const collectionOf = (label: string, isConverted: boolean, parts: () => object): Term =>
  isConverted ? { kind: "conversion", label, wider: true, ...parts() } : { kind: "native", label };

/** Whether a conversion has checks that neither side shows: after it, or between two of its steps. */
function hidesChecks(shape: Shape): boolean {
  if (shape.kind !== "conversion" || !shape.filter) return false;
  const { output, unchecked, steps, via } = shape;
  if (!output || !(steps ?? via === "overwrite")) return !output;
  return shapeOf(output).checks.length === 0 || (!!unchecked && "filter" in shapeOf(unchecked));
}

function structureOf(shape: Shape, type: Type, isConverted: boolean, termOf: TermOf): Term {
  const opaque = (): Term => ({ kind: "opaque", label: type.name, given: givenTo(type) });
  switch (shape.kind) {
    case "any":
    case "never":
    case "string":
    case "number":
    case "boolean":
      return { kind: shape.kind };
    case "literal":
      return literalOf(shape.values, isConverted);
    case "bigint":
    case "symbol":
      return { kind: "native", label: `a ${shape.kind}` };
    case "instance":
      if (JUNK.some((value) => isOfKind(shape, value))) return opaque();
      return { kind: "native", label: `an instance of ${shape.class.name}` };
    case "set":
      return collectionOf("a set", isConverted, () => ({ output: termOf(shape.item) }));
    case "map":
      return collectionOf("a map", isConverted, () => ({
        input: termOf(shape.key),
        output: termOf(shape.value),
      }));
    case "array":
      return { kind: "array", item: termOf(shape.item) };
    case "tuple": {
      const { items, required, rest } = shape;
      const fields = items.map((item, at) => fieldOf(`${at}`, item, at >= required, termOf));
      return { kind: "array", fields, ...restOf(rest, termOf) };
    }
    case "object": {
      const fields = shape.fields.map((own) => fieldOf(own.key, own.type, own.optional, termOf));
      return { kind: "object", ...restOf(shape.rest, termOf), open: shape.open, fields };
    }
    case "record": {
      const { kind, checks } = shapeOf(shape.key);
      const takesAll = (kind === "string" || kind === "any") && checks.length === 0;
      const item = termOf(shape.value);
      if (takesAll) return { kind: "object", item };
      return { kind: "object", rest: shape.others, key: termOf(shape.key), item };
    }
    case "union":
    case "intersection":
      return { kind: shape.kind, members: shape.members.map((member) => termOf(member)) };
    case "conversion": {
      const { via = "conversion", wider, steps, input, output } = shape;
      const isTold = !hidesChecks(shape);
      return {
        kind: "conversion",
        label: steps?.join(", ") ?? via,
        // Of a custom codec only its name tells what it takes.
        given: !isTold ? givenTo(type) : input ? undefined : type.name,
        wider,
        steps: isTold && output ? steps : undefined,
        input: input && termOf(input, isConverted || wider),
        output: output && termOf(output, true),
      };
    }
    default:
      shape.kind satisfies "opaque";
      return opaque();
  }
}

/** An object may ask for keys that it does not list, by a count or by a rule of its host's. */
function asksForKeys({ fields = [], checks = [] }: Container): boolean {
  return checks.some((check) =>
    check.kind === "minLength"
      ? check.value > fields.length
      : check.kind === "opaque" || check.kind === "whole",
  );
}

function readLevel(type: Type, isConverted: boolean, termOf: TermOf): Term {
  const shape = shapeOf(type);
  const structure = structureOf(shape, type, isConverted, termOf);
  if (structure.kind === "native" && !isConverted) return structure;
  const checks = conditionsOf(shape, type, isConverted);
  const term = { ...structure, checks: checks.length > 0 ? checks : undefined };
  if (!isContainer(term) || term.kind === "array") return term;
  return {
    ...term,
    open: (term.rest && (term.open ?? asksForKeys(term))) || undefined,
    lenient:
      (term.fields?.every(({ optional }) => optional) !== false && ask(type, [])) || undefined,
  };
}

/** Gives a function that reads types into terms. Those that it has read share their parts. */
export function reader(): (root: Type) => Term {
  const known = [new Map<Type, Term>(), new Map<Type, Term>()] as const;
  return (root) => {
    const queue: [Term, Type, boolean][] = [];
    function termOf(part: Type, isConverted: boolean): Term {
      const type = baseOf(part);
      const term = cached(known[isConverted ? 1 : 0], type, () => {
        const empty: Term = { kind: "unread" };
        types.set(empty, type);
        queue.push([empty, type, isConverted]);
        return empty;
      });
      const { optional, kind, default: fill } = shapeOf(part);
      if (!isConverted || !optional || kind === "any") return term;
      const label = fill ? "undefined, with a default" : "undefined";
      return { kind: "union", members: [term, { kind: "native", label }] };
    }

    const most = isEndless(root) ? NEAREST : Infinity;
    const first = termOf(root, false);
    // In a queue, as models that refer to each other nest as deep as they are many.
    for (const [index, [term, type, isConverted]] of queue.entries()) {
      if (index >= most) known[isConverted ? 1 : 0].delete(type);
      else
        Object.assign(
          term,
          readLevel(type, isConverted, (part, own = isConverted) => termOf(part, own)),
        );
    }
    for (const [term] of queue) {
      if (term.kind !== "intersection" || guess(() => mayClash(term.members)) === false) continue;
      const check: Code = { kind: "whole", label: "outputs that must merge" };
      Object.assign(term, { checks: [...(term.checks ?? []), check] });
    }
    return first;
  };
}
