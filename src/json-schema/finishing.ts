import { LimitError, overflowAsLimit } from "../api/errors.js";
import type { JsonSchema } from "../api/keywords.js";
import type { Type } from "../api/protocol.js";
import { cached } from "../api/values.js";
import { isEndless } from "../shapes/endless.js";
import { type Finishing, type Part, PLACEHOLDER, type SchemaDocument } from "./document.js";
import { inDialect } from "./openapi.js";

/** In a part: the name that it keeps if it is used twice. No data holds this key. */
export const NAME: string = `${PLACEHOLDER}name`;

/** Models that refer to each other nest as deep as they are many, and the stack would end. */
const MOST_NESTED = 60;
/** How deep the rest of a document goes, once it has met a type without end. */
const ENDLESS_DEPTH = 5;

/** How far one document has got. */
interface Progress {
  nested: number;
  deepest: number;
  /** The parts that lay too deep. Each becomes a definition. */
  readonly later: (() => JsonSchema)[];
}

const progresses = /* @__PURE__ */ new WeakMap<SchemaDocument, Progress>();

const progressOf = (document: SchemaDocument): Progress =>
  cached(progresses, document, () => ({ nested: 0, deepest: Infinity, later: [] }));

const defsKeyOf = ({ target }: SchemaDocument): string =>
  target === "draft-2020-12" ? "$defs" : "definitions";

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
  write(context, owner, depth, write) {
    const { document } = context;
    const progress = progressOf(document);
    const isDeep = progress.nested >= MOST_NESTED && "~shape" in owner;
    if (isDeep && isEndless(owner as Type)) progress.deepest = ENDLESS_DEPTH;
    if (depth > progress.deepest || (isDeep && progress.deepest < Infinity)) {
      return context.unrepresentable("a type without end");
    }
    if (isDeep) {
      // It may yet turn out wider than its type.
      if (document.lenient) document.widenings++;
      const count = progress.later.push(() => inDialect(write(), context));
      return { $ref: `#/${defsKeyOf(document)}/t0${count}` };
    }
    progress.nested++;
    try {
      return inDialect(write(), context);
    } catch (error) {
      // A part that only ever hands its value on has no shape.
      if (!(overflowAsLimit(error) instanceof LimitError)) throw error;
      return context.unrepresentable("a type without end");
    } finally {
      progress.nested--;
    }
  },

  not(document, write, context) {
    // A part that is still being written may yet be widened.
    const doubts = (): number => document.widenings + (document.lenient ? document.openUses : 0);
    const before = doubts();
    const not = write();
    return before === doubts() ? { not } : context.unrepresentable("a negation");
  },

  // The root is written out, so that readers find `type` there.
  tidy(parts, root, document) {
    const { target } = document;
    const later: JsonSchema = {};
    for (const [index, write] of progressOf(document).later.entries()) {
      later[`t0${index + 1}`] = withoutNames(write());
    }
    mergeAliases(parts);
    giveNames(parts);
    const opened = new Set<Part>();
    let top = withoutNames(root);
    for (;;) {
      const { [PLACEHOLDER]: index, ...siblings } = top;
      const part = parts[index as number]?.same ?? parts[index as number];
      if (!part || opened.has(part))
        return isEmpty(later) ? top : { ...top, [defsKeyOf(document)]: later };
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
