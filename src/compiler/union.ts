import type { TreeOf } from "../shapes/tree.js";
import type { BackendEmitter } from "./backend.js";

/**
 * The first member that passes. A host that lists every mistake goes on through a member that has
 * failed, and may meet a user's code that throws or waits. Such a union is left to it.
 */
export function unionCode<Part>(
  { members }: TreeOf<Part, "union">,
  value: string,
  emit: BackendEmitter<Part>,
  stopsEarly = false,
): string | undefined {
  const before = emit.calls.count;
  const attempts = members
    .slice(0, -1)
    .map(
      (member) =>
        `m:{let x=${value};${emit.part(member, "x", undefined, "break m")}${value}=x;break u}`,
    );
  if (!stopsEarly && emit.calls.count > before) return undefined;
  const last = members.at(-1);
  return `u:{
    ${attempts.join("\n")}
    ${last === undefined ? emit.leave : emit.part(last, value)}
  }`;
}

/** The one member that an object's tag picks. */
export function taggedCode<Part>(
  key: string,
  cases: Iterable<readonly [tags: readonly unknown[], member: Part]>,
  value: string,
  emit: BackendEmitter<Part>,
): string {
  const { code, rules, leave } = emit;
  const lines = Array.from(cases, ([tags, member]) => {
    const labels = tags.map((tag) => `case ${code.literal(tag)}:`);
    return labels.length > 0 ? `${labels.join("")}{${emit.part(member, value)}}break;` : "";
  });
  return `
    if(!(${rules.isObject(value, code)}))${leave};
    switch(${value}[${code.literal(key)}]){
      ${lines.join("\n")}
      default:${leave}
    }`;
}
