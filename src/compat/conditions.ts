// The checks of a shape, as data.

import { type Check, type Shape, shapeOf, type Type } from "../index.js";
import { failsCheck } from "../shapes/checks.js";
import { isOneOf } from "../shapes/kinds.js";
import { givenTo, settingsOf } from "./given.js";
import { type Code, type Condition, isCode, tests } from "./terms.js";

const hasDefault = (type: Type): boolean => shapeOf(type).default !== undefined;

/** A check is about the output. Whether that has the size of the input. */
function keepsSize(shape: Shape): boolean {
  switch (shape.kind) {
    case "tuple":
      return shape.rest !== "strip" && !shape.items.some(hasDefault);
    case "object":
      return shape.rest !== "strip" && !shape.fields.some(({ type }) => hasDefault(type));
    case "record":
      return shape.others !== "strip" && shapeOf(shape.key).kind !== "conversion";
    default:
      return shape.kind === "string" || shape.kind === "array";
  }
}

function opaqueOf(check: Check & { kind: "opaque" }, shape: Shape, type: Type): Code {
  const { label = "a check", test, whole } = check;
  if (/refinement|predicate/.test(label)) return { kind: "refinement", label };
  const { oneOf, anyOf } = Object(test.given);
  if (shape.kind === "union" && (label === "an exclusive union" || (oneOf && !anyOf))) {
    return { kind: "exclusive", label: "an exclusive union" };
  }
  const given = whole ? undefined : settingsOf(test.given);
  if (given !== undefined) return { kind: "opaque", label, given };
  return { kind: "whole", label, given: givenTo(type) };
}

function conditionOf(check: Check, shape: Shape, type: Type): Condition {
  const { kind, message, ...settings } = check;
  // Hosts test differently, and an id begins with the adapter's name.
  const hostOf = ({ given }: { given?: unknown }): unknown =>
    settingsOf(given) ?? /^[\w-]*/.exec(type.id)?.[0];
  const isOfKind = shape.kind === (isOneOf(kind, "pattern", "format") ? "string" : "number");
  const value = "value" in check && Number.isFinite(check.value) ? Number(check.value) + 0 : false;
  const pattern = check.kind === "pattern" ? check.value : check.kind === "format" && check.pattern;

  if (pattern && isOfKind) {
    const format = check.kind === "format" ? check.value : undefined;
    return { kind: "pattern", format, source: pattern.source, flags: pattern.flags };
  }
  switch (check.kind) {
    case "min":
    case "max":
      if (value === false || !isOfKind) break;
      return { kind: check.kind, value, exclusive: check.exclusive || undefined };
    case "minLength":
    case "maxLength":
      if (value === false || !keepsSize(shape)) break;
      return { kind: check.kind, value, unit: check.unit };
    case "integer":
      if (!isOfKind) break;
      return { kind: "integer" };
    case "multipleOf": {
      const label = `multipleOf ${check.value}`;
      return { kind: check.kind, label, value: value || undefined, given: hostOf(check.test) };
    }
    case "format":
      return { kind: check.kind, label: `the format ${check.value}`, given: hostOf(check.test) };
    case "opaque":
      return opaqueOf(check, shape, type);
  }
  return { kind: "opaque", label: `the check ${kind}`, given: settingsOf(settings) };
}

/** `isConverted`: the value need not be JSON, in which every number is finite. */
export function conditionsOf(shape: Shape, type: Type, isConverted: boolean): Condition[] {
  const isIdle = (check: Check): boolean =>
    check.kind === "opaque"
      ? // The record's `others` says all.
        shape.kind === "record" && /^the keys that its \w+ skips$/.test(`${check.label}`)
      : !isConverted &&
        (check.kind === "min" || check.kind === "max") &&
        check.value === (check.kind === "min" ? -Infinity : Infinity);
  return shape.checks
    .filter((check) => !isIdle(check))
    .map((check) => {
      const condition = conditionOf(check, shape, type);
      if (isCode(condition)) tests.set(condition, (value) => !failsCheck(check, value));
      return condition;
    });
}
