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

/** Stands in for a part. It is plain JSON, so it survives a trip through a host's converter. */
const PLACEHOLDER = "~part";

/** A shared part with more characters than this is referred to, not repeated. */
const WORTH_A_REFERENCE = 400;

/** Collects the parts of one JSON Schema, and at the end decides which become references. */
export class SchemaDocument {
  /** How often the schema was made wider than the type. */
  widenings = 0;
  /** How often a part was used from within itself. */
  openUses = 0;
  readonly #parts: Part[] = [];
  readonly #owners = new Map<object, Map<string, Part>>();

  constructor(
    readonly target: JsonSchemaTarget,
    readonly lenient: boolean,
  ) {}

  use(owner: object, side: string, write: () => JsonSchema): JsonSchema {
    const table = cached(this.#owners, owner, () => new Map());
    let part = table.get(side);
    if (!part) {
      part = { index: this.#parts.length, uses: 0 };
      this.#parts.push(part);
      table.set(side, part);
      const before = this.widenings;
      part.schema = write();
      part.widened = this.widenings > before;
    } else if (!part.schema) {
      part.recursive = true;
      this.openUses++;
    } else if (part.widened) {
      this.widenings++;
    }
    part.uses++;
    return { [PLACEHOLDER]: part.index };
  }

  /** The finished document. Its root is the first part. */
  finish(): JsonSchema {
    const draft7 = this.target === "draft-07";
    const defsKey = draft7 ? "definitions" : "$defs";
    const defs: JsonSchema = {};
    const settled = new Map<number, JsonSchema>([[0, { $ref: "#" }]]);

    const expand = (index: number): JsonSchema =>
      JSON.parse(JSON.stringify(this.#parts[index]?.schema), (_, value: unknown) => {
        if (!isObject(value) || typeof value[PLACEHOLDER] !== "number") return value;
        const { [PLACEHOLDER]: inner, ...siblings } = value;
        return { ...settle(inner), ...siblings };
      });

    const settle = (index: number): JsonSchema | undefined => {
      if (!settled.has(index)) {
        const { uses, recursive } = this.#parts[index] as Part;
        settled.set(index, { $ref: `#/${defsKey}/t${index}` });
        const schema = expand(index);
        const large = uses > 1 && JSON.stringify(schema).length > WORTH_A_REFERENCE;
        if (recursive || large) defs[`t${index}`] = schema;
        else settled.set(index, schema);
      }
      return settled.get(index);
    };

    const root = expand(0);
    return {
      $schema: draft7
        ? "http://json-schema.org/draft-07/schema#"
        : "https://json-schema.org/draft/2020-12/schema",
      ...root,
      ...(Object.keys(defs).length > 0 && { [defsKey]: defs }),
    };
  }
}
