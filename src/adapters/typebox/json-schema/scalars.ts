import type { JsonSchema } from "../../../api/keywords.js";
import { patternSchema, withChecks } from "../../../json-schema/checks.js";
import type { Place } from "../../../json-schema/context.js";
import { isJson } from "../../../json-schema/data.js";
import { checkOf, patternOf } from "../checks.js";
import { probeOf } from "../probe.js";
import type { KeywordWriter, Level } from "./level.js";

/** They tell how to show a value, and validators know them. */
export const OPENAPI_FORMATS = /^(int32|int64|float|double|byte|binary|password|url)$/;

/** JSON has no `undefined`. Tools for language models choke on a bare `not`. */
export function undefinedSchema(context: Place): JsonSchema {
  return context.lenient
    ? context.unrepresentable("undefined")
    : { type: "null", not: { type: "null" } };
}

export const writeLiterals: KeywordWriter = (keywords, { scoped, context }) => {
  const listed = Array.isArray(keywords.enum) ? keywords.enum : [];
  const values = "const" in keywords ? [keywords.const, ...listed] : listed;
  if (values.every((value) => isJson(value))) {
    // The `type` beside a literal of 0.34 is for show, and true.
    const { type } = scoped.schema;
    return "const" in keywords && type === typeof keywords.const ? { type } : {};
  }
  delete keywords.const;
  delete keywords.enum;
  return context.unrepresentable("a literal that JSON lacks");
};

export function writePattern(source: unknown, { scoped, context, dialect }: Level): JsonSchema {
  const { flags } = probeOf(dialect, scoped.Value);
  const pattern = source instanceof RegExp ? source : patternOf(source, flags);
  if (!pattern) return context.unrepresentable("a pattern that is invalid");
  const written = patternSchema(pattern, context);
  // A RegExp escapes each slash of its source.
  const isAsGiven = typeof source === "string" && written.pattern === pattern.source;
  return isAsGiven ? { pattern: source } : written;
}

/** The shared writer knows which bounds, steps and formats a document may hold. */
export const writeChecks: KeywordWriter = (keywords, level) => {
  const written: JsonSchema = {};
  for (const [name, value] of Object.entries(keywords)) {
    const check = checkOf(name, value, { unit: "codePoint", flags: "" }, () => () => true);
    const kind = /Items$/.test(name) ? "array" : /Properties$/.test(name) ? "object" : "string";
    if (name === "pattern") Object.assign(written, writePattern(value, level));
    else if (name === "format" && OPENAPI_FORMATS.test(`${value}`)) written.format = value;
    else if (check) Object.assign(written, withChecks({}, [check], kind, level.context));
    else continue;
    delete keywords[name];
  }
  return written;
};
