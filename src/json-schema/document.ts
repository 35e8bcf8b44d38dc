import { cached, isObject } from "../api/values.js";
import type { JsonSchema, JsonSchemaTarget } from "./context.js";

/** A schema that is written once, however often it is used. */
interface Part {
  readonly index: number;
  uses: number;
  /** Unset while it is being written. */
  schema?: JsonSchema;
  widened?: boolean;
  recursive?: boolean;
}

// These keys are plain JSON, so they survive a trip through a host's converter. No data holds them.
const MARK = `~${Math.random()}`;

/** Stands in for a part. */
const PLACEHOLDER = `${MARK}part`;

/** In a part: the name that it keeps if it is used twice. */
export const NAME = `${MARK}name`;

/** A shared part with more characters than this is referred to, not repeated. */
const WORTH_A_REFERENCE = 400;

/** Collects the parts of one JSON Schema, and at the end decides which become references. */
export class SchemaDocument {
  /** How often the schema was made wider than the type. */
  widenings = 0;
  /** How often a part was used from within itself. */
  openUses = 0;
  #deepest = 100;
  readonly #parts: Part[] = [];
  readonly #owners = new Map<object, Map<string, Part>>();

  constructor(
    readonly target: JsonSchemaTarget,
    readonly lenient: boolean,
  ) {}

  /** A `lazy` may build new parts for ever. Once that shows, its other branches end early. */
  isEndless(depth: number): boolean {
    if (depth > this.#deepest) this.#deepest = 5;
    return depth > this.#deepest;
  }

  use(owner: object, variant: string, write: () => JsonSchema): JsonSchema {
    const table = cached(this.#owners, owner, () => new Map());
    let part = table.get(variant);
    if (!part) {
      part = { index: this.#parts.length, uses: 0 };
      this.#parts.push(part);
      table.set(variant, part);
      const before = this.widenings;
      part.schema = write();
      part.widened = this.widenings > before;
    } else if (!part.schema) {
      this.openUses++;
    } else if (part.widened) {
      this.widenings++;
    }
    part.uses++;
    return { [PLACEHOLDER]: part.index };
  }

  /** The finished document. Its root is written out, so that readers find `type` there. */
  finish(root: JsonSchema): JsonSchema {
    const { target } = this;
    const modern = target === "draft-2020-12";
    const defsKey = modern ? "$defs" : "definitions";
    const defs = new Map<string, JsonSchema>();
    const settled = new Map<unknown, JsonSchema>();

    /** A part that only stands for another is that other. */
    const partAt = (index: unknown): Part => {
      const part = this.#parts[index as number] as Part;
      const { [PLACEHOLDER]: inner, ...own } = part.schema as JsonSchema;
      if (!(Number(inner) > part.index) || JSON.stringify(own) !== "{}") return part;
      const other = partAt(inner);
      other.uses += part.uses - 1;
      part.uses = 1;
      return other;
    };

    const expand = (schema: unknown): JsonSchema =>
      JSON.parse(JSON.stringify(schema), (_, value: unknown) => {
        if (!isObject(value)) return value;
        const { [PLACEHOLDER]: index, [NAME]: name, ...siblings } = value;
        if (index === undefined) return name === undefined ? value : siblings;
        const inner = settle(partAt(index));
        // The older dialects ignore all that stands beside a reference.
        const hidden = inner.$ref && !modern && Object.keys(siblings).length > 0;
        return { ...(hidden ? { allOf: [inner] } : inner), ...siblings };
      });

    const settle = (part: Part): JsonSchema => {
      // While a part is being expanded, this is how it turns out to hold itself.
      part.recursive = settled.has(part);
      if (!part.recursive) {
        const { index, uses, schema: draft } = part;
        const own = (draft?.[NAME] as string | undefined)?.replace(/[^\w.-]+/g, "_");
        const name = own && !defs.has(own) ? own : `${own ?? "t"}${index}`;
        settled.set(part, { $ref: `#/${defsKey}/${name}` });
        defs.set(name, {});
        const schema = expand(draft);
        const shared = uses > 1 && (own || JSON.stringify(schema).length > WORTH_A_REFERENCE);
        if (part.recursive || shared) defs.set(name, schema);
        else defs.delete(name) && settled.set(part, schema);
      }
      return settled.get(part) as JsonSchema;
    };

    for (const { index } of this.#parts) partAt(index);
    let top = root;
    const opened = new Set<Part>();
    while (PLACEHOLDER in top && !opened.has(partAt(top[PLACEHOLDER]))) {
      const { [PLACEHOLDER]: index, ...siblings } = top;
      const part = partAt(index);
      opened.add(part);
      // In OpenAPI, `#` is the whole description.
      if (target !== "openapi-3.0" && JSON.stringify(siblings) === "{}") {
        settled.set(part, { $ref: "#" });
      }
      top = { ...part.schema, ...siblings };
    }
    return {
      ...(target !== "openapi-3.0" && {
        $schema: modern
          ? "https://json-schema.org/draft/2020-12/schema"
          : "http://json-schema.org/draft-07/schema#",
      }),
      ...expand(top),
      ...(defs.size > 0 && { [defsKey]: Object.fromEntries(defs) }),
    };
  }
}
