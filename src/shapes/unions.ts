import type { Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { tagOf } from "./tags.js";
import { fact, type Reading, readingOf } from "./tree.js";

/** The values of a type that is a literal and nothing more. */
const plainValuesOf: (type: Type, route: Route) => readonly unknown[] | undefined =
  /* @__PURE__ */ fact<readonly unknown[] | undefined>(undefined, (reading, route) => {
    const { checks, unproved, converts } = reading;
    if (checks?.length || unproved || converts || reading.default) return undefined;
    if (reading.kind === "literal") {
      return reading.optional ? [...reading.values, undefined] : reading.values;
    }
    if (reading.kind !== "wrapper" || reading.lazy || reading.reshape) return undefined;
    const values = plainValuesOf(reading.inner, route);
    if (!reading.absent || !values) return values;
    return reading.absent === "kept" ? [...values, undefined] : undefined;
  });

/** A union as a shape tells it: literals are merged, `undefined` is seen through, a tag is found. */
export function unionReading(members: readonly Type[], route: Route): Reading {
  if (members.length === 0) return { kind: "never" };
  const lists = members.map((member) => plainValuesOf(member, route));
  const isNothing = lists.map((list) => list?.length === 1 && list[0] === undefined);
  const present = members.filter((_, index) => !isNothing[index]);
  const [first, second] = present;
  if (!first) return { kind: "literal", values: [undefined] };

  if (!lists.includes(undefined)) {
    const values = new Set(lists.flat());
    const optional = values.delete(undefined);
    return { kind: "literal", values: [...values], members: present, optional };
  }
  const nothingAt = isNothing.indexOf(true);
  // An earlier member may get `undefined` first, and fill something in.
  const isKept = !members.slice(0, nothingAt).some((member) => mayConvertAbsence(member, route));
  const absent = nothingAt < 0 ? undefined : isKept ? "kept" : "asked";
  if (!second) return { kind: "wrapper", inner: first, absent };
  return {
    kind: "union",
    members: absent === "asked" ? members : present,
    tag: tagOf(present, route)?.[0],
    ...(absent === "kept" && { optional: true }),
  };
}

/** Whether a type may make something else of `null` or `undefined`. */
function mayConvertAbsence(type: Type, route: Route): boolean {
  if (!type.hasCoercion) return false;
  const reading = readingOf(type, route);
  if (reading.kind !== "wrapper") return /conversion|opaque|union|intersection/.test(reading.kind);
  return Boolean(reading.lazy || reading.absent) || mayConvertAbsence(reading.inner, route);
}

/** A type, or else `none`. That goes last, as people write it, unless the order could matter. */
export function orNone(type: Type, none: Type, route: Route): Reading {
  const members = mayConvertAbsence(type, route) ? [none, type] : [type, none];
  return { ...unionReading(members, route), notesFrom: type };
}
