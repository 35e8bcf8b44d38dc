import type { TreeOf } from "../shapes/tree.js";
import type { Emitter } from "./emitter.js";

/** `fill` is the statements for `undefined`, where the wrapper makes something of it. */
export function wrapperCode<Part>(
  { inner, absent, nullable }: TreeOf<Part, "wrapper">,
  value: string,
  emit: Emitter<Part>,
  fill = "",
): string {
  const lines = emit.part(inner, value);
  const unlessNull = nullable ? `if(${value}!==null){${lines}}` : lines;
  if (!absent) return unlessNull;
  return `if(${value}===undefined){${absent === "refused" ? emit.leave : fill}}else{${unlessNull}}`;
}
