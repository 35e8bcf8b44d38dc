import type { JsonSchema } from "../api/keywords.js";
import { cached, isObject } from "../api/values.js";
import type { JsonSchemaTarget, Place } from "./context.js";

/** A schema that is written once, however often it is used. */
export interface Part {
  uses: number;
  /** Unset while it is being written. */
  schema?: JsonSchema;
  widened?: boolean;
  recursive?: boolean;
  /** Its name among the definitions, which it keeps as soon as it is used twice. */
  name?: string | undefined;
  /** What stands for it in the finished document. */
  settled?: JsonSchema;
  /** The part that it only stands for. */
  same?: Part;
}

/** What a document needs as soon as it holds more than plain types. */
export interface Finishing {
  not(document: SchemaDocument, write: () => JsonSchema, context: Place): JsonSchema;
  /** Writes a part in the dialect of the target: at once, or later if it lies deep. */
  write(
    context: Required<Place>,
    owner: object,
    depth: number,
    write: () => JsonSchema,
  ): JsonSchema;
  /** Names the parts and merges those that are one. It gives the root to write out. */
  tidy(parts: readonly Part[], root: JsonSchema, document: SchemaDocument): JsonSchema;
  /** A part with what was written beside it. */
  join(part: JsonSchema, siblings: JsonSchema, target: JsonSchemaTarget): JsonSchema;
}

/** Stands in for a part. It is plain JSON, so it survives a trip through a host's converter. */
export const PLACEHOLDER: string = `~${Math.random()}`;

/** A shared part with more characters than this is referred to, not repeated. */
const WORTH_A_REFERENCE = 400;

/** Collects the parts of one JSON Schema, and at the end decides which become references. */
export class SchemaDocument {
  /** How often the schema was made wider than the type. */
  widenings = 0;
  /** How often a part was used from within itself. */
  openUses = 0;
  finishing?: Finishing;
  readonly #parts: Part[] = [];
  readonly #owners = new Map<object, Map<string, number>>();

  constructor(
    readonly target: JsonSchemaTarget,
    readonly lenient: boolean,
  ) {}

  use(owner: object, variant: string, write: () => JsonSchema): JsonSchema {
    const table = cached(this.#owners, owner, () => new Map());
    const index = cached(table, variant, () => this.#parts.push({ uses: 0 }) - 1);
    const part = this.#parts[index] as Part;
    if (part.uses++ === 0) {
      const before = this.widenings;
      part.schema = write();
      part.widened = this.widenings > before;
    } else if (!part.schema) this.openUses++;
    else if (part.widened) this.widenings++;
    return { [PLACEHOLDER]: index };
  }

  finish(root: JsonSchema): JsonSchema {
    const { target, finishing } = this;
    const modern = target === "draft-2020-12";
    const defsKey = modern ? "$defs" : "definitions";
    const defs: JsonSchema = {};

    const expand = (schema: unknown): JsonSchema =>
      JSON.parse(JSON.stringify(schema), (_, value: unknown) => {
        if (!isObject(value) || !(PLACEHOLDER in value)) return value;
        const index = value[PLACEHOLDER] as number;
        const part = this.#parts[index] as Part;
        const settled = settle(part.same ?? part, index);
        return finishing?.join(settled, value, target) ?? settled;
      });

    const settle = (part: Part, index: number): JsonSchema => {
      // While a part is being expanded, this is how it turns out to hold itself.
      part.recursive = Boolean(part.settled);
      if (!part.settled) {
        const name = part.name ?? `t${index}`;
        part.settled = { $ref: `#/${defsKey}/${name}` };
        const schema = expand(part.schema);
        const isWorthIt = part.name || JSON.stringify(schema).length > WORTH_A_REFERENCE;
        if (part.recursive || (part.uses > 1 && isWorthIt)) defs[name] = schema;
        else part.settled = schema;
      }
      return part.settled;
    };

    const top = expand(finishing?.tidy(this.#parts, root, this) ?? root);
    return {
      ...(target !== "openapi-3.0" && {
        $schema: modern
          ? "https://json-schema.org/draft/2020-12/schema"
          : "http://json-schema.org/draft-07/schema#",
      }),
      ...top,
      ...(Object.keys(defs).length > 0 && { [defsKey]: { ...defs, ...(top[defsKey] as object) } }),
    };
  }
}
