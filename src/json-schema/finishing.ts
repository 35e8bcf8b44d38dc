import { LimitError, overflowAsLimit } from "../api/errors.js";
import type { JsonSchema } from "./context.js";
import { type Finishing, type Part, PLACEHOLDER } from "./document.js";
import { inDialect } from "./openapi.js";

/** In a part: the name that it keeps if it is used twice. No data holds this key. */
export const NAME: string = `${PLACEHOLDER}name`;

/** Models that refer to each other make a path as long as they are many. */
const DEEPEST = 300;

const isEmpty = (schema: JsonSchema): boolean => JSON.stringify(schema) === "{}";

/** A part that only stands for a later one is that one. */
function mergeAliases(parts: readonly Part[]): void {
  for (const [index, part] of [...parts.entries()].reverse()) {
    const { [PLACEHOLDER]: inner, ...own } = part.schema ?? {};
    const other = Number(inner) > index && isEmpty(own) && parts[inner as number];
    if (!other) continue;
    part.same = other.same ?? other;
    part.same.uses += part.uses - 1;
  }
}

function withoutNames(schema: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(schema, (key, value) => (key === NAME ? undefined : value)));
}

function giveNames(parts: readonly Part[]): void {
  const taken = new Set(["__proto__"]);
  for (const [index, part] of parts.entries()) {
    const own = (part.schema?.[NAME] as string | undefined)?.replace(/[^\w.-]+/g, "_");
    // Parts without a name are numbered.
    let name = own;
    while (name && (taken.has(name) || /^t\d+$/.test(name))) name += `_${index}`;
    // Only a part that may become a definition uses its name up.
    if (name && part.uses > 1) taken.add(name);
    part.name = name;
    // A part that the end of the stack cut short admits anything.
    part.schema = withoutNames(part.schema ?? {});
  }
}

export const FINISHING: Finishing = {
  // A `lazy` may build new parts for ever. Once that shows, its other branches end early.
  write(document, context, depth, write) {
    try {
      if (depth <= (document.deepest ?? DEEPEST)) return inDialect(write(), context);
    } catch (error) {
      // The stack may end first. That is answered further up, where there is room again.
      if (depth > 20 || !(overflowAsLimit(error) instanceof LimitError)) throw error;
    }
    document.deepest = 5;
    return context.unrepresentable("a type without end");
  },

  not(document, write, context) {
    // A part that is still being written may yet be widened.
    const doubts = (): number => document.widenings + (document.lenient ? document.openUses : 0);
    const before = doubts();
    const not = write();
    return before === doubts() ? { not } : context.unrepresentable("a negation");
  },

  // The root is written out, so that readers find `type` there.
  tidy(parts, root, target) {
    mergeAliases(parts);
    giveNames(parts);
    const opened = new Set<Part>();
    let top = withoutNames(root);
    for (;;) {
      const { [PLACEHOLDER]: index, ...siblings } = top;
      const part = parts[index as number]?.same ?? parts[index as number];
      if (!part || opened.has(part)) return top;
      opened.add(part);
      // In OpenAPI, `#` is the whole description.
      if (target !== "openapi-3.0" && isEmpty(siblings)) part.settled = { $ref: "#" };
      top = { ...part.schema, ...siblings };
    }
  },

  join(part, { [PLACEHOLDER]: _, ...siblings }, target) {
    // The older dialects ignore all that stands beside a reference.
    const isHidden = part.$ref && target !== "draft-2020-12" && !isEmpty(siblings);
    return { ...(isHidden ? { allOf: [part] } : part), ...siblings };
  },
};
