import type { Pen, ReadingOf } from "./emitter.js";

/** `fill` is the statements for `undefined`, where the wrapper makes something of it. */
export function wrapperCode<Part>(
  { inner, absent, nullable }: ReadingOf<Part, "wrapper">,
  value: string,
  pen: Pen<Part>,
  fill = "",
): string {
  const lines = pen.part(inner, value);
  const unlessNull = nullable ? `if(${value}!==null){${lines}}` : lines;
  if (!absent) return unlessNull;
  return `if(${value}===undefined){${absent === "refused" ? pen.leave : fill}}else{${unlessNull}}`;
}
