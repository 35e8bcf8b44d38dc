import type { Reading } from "../shapes/tree.js";
import type { MirrorPen, MirrorWriter } from "./backend.js";
import { checksCode } from "./checks.js";
import { arrayCode, isAmong, objectCode, recordCode, tupleCode } from "./containers.js";
import type { ReadingOf } from "./emitter.js";
import { unionCode } from "./union.js";
import { wrapperCode } from "./wrapper.js";

/** The structure of a reading as code, by the meaning that its kind has in every host. */
export function structureCode<Part>(
  reading: Reading<Part>,
  value: string,
  pen: MirrorPen<Part>,
): string | undefined {
  const demand = (condition: string): string => `if(!(${condition}))${pen.leave};`;
  switch (reading.kind) {
    case "any":
      return "";
    case "never":
      return demand("false");
    case "number":
      return demand(reading.finite ? `Number.isFinite(${value})` : `typeof ${value}==="number"`);
    case "string":
    case "boolean":
    case "bigint":
    case "symbol":
      return demand(`typeof ${value}==="${reading.kind}"`);
    case "literal":
      return demand(isAmong(reading.values, value, pen.code));
    case "instance":
      return demand(`${value} instanceof ${pen.code.bind(reading.class)}`);
    case "array":
      return arrayCode(reading as ReadingOf<Part, "array">, value, pen);
    case "tuple":
      return tupleCode(reading, value, pen);
    case "object":
      return objectCode(reading, value, pen);
    case "record":
      return recordCode(reading as ReadingOf<Part, "record">, value, pen);
    case "union":
      return unionCode(reading, value, pen);
    case "wrapper":
      return wrapperCode(
        reading,
        value,
        pen,
        /filled|asked/.test(reading.absent ?? "") ? pen.ask(value) : "",
      );
    case "intersection":
    case "set":
    case "map":
    case "conversion":
    case "opaque":
      return undefined;
  }
}

/** A structure and then its checks. The length of an array is tested before its items are. */
export function withChecks<Part>(
  structure: MirrorWriter<Part, Reading<Part>> = structureCode,
): MirrorWriter<Part, Reading<Part>> {
  return (reading, value, pen) => {
    const { kind, checks = [] } = reading;
    const lines = structure(reading, value, pen);
    if (lines === undefined) return undefined;
    const early = kind === "array" ? checks.filter((check) => /Length/.test(check.kind)) : [];
    const late = checks.filter((check) => !early.includes(check));
    const first =
      early.length > 0 ? `if(Array.isArray(${value})){${checksCode(early, kind, value, pen)}}` : "";
    return first + lines + checksCode(late, kind, value, pen);
  };
}
