import { cached } from "../api/values.js";
import { defineType, fieldsOf, type JsonSchema, shapeOf, type Type } from "../index.js";
import { mapParts, portable } from "./keywords.js";
import type { Use } from "./route-schema.js";
import { wireSchemas } from "./wire.js";

// All the types of an app are written as one graph, so that each part is written once. Equal parts
// then become one. Those that have a name are components, and the others are written in place.

/** One schema of the graph. Its references lead to others. */
interface Node {
  readonly schema: JsonSchema;
  readonly type?: Type | undefined;
  readonly name?: string | undefined;
}

/** Equal nodes. */
export interface Component {
  readonly name: string | undefined;
  readonly types: Set<Type | undefined>;
  readonly schema: JsonSchema;
  uses: number;
  /** It is referred to, and not written in place. */
  isApart: boolean;
  /** With its parts written, or referred to. */
  written?: JsonSchema;
}

/** What a reference to a component ends with, until the components have their names. */
export const REFERENCE = /\/~(\d+)$/;

const referenceTo = (index: number): JsonSchema => ({ $ref: `#/definitions/~${index}` });

/** A part without a name is written in place, unless it is shared and longer, or lies deeper. */
const MOST_CHARACTERS = 2000;
const MOST_NESTED = 60;

function nameOf(type: Type): string | undefined {
  const { notes, base, kind } = shapeOf(type);
  const isOwnTitle = notes.title !== (base && shapeOf(base).notes.title);
  return (
    notes.id ?? (isOwnTitle && (kind === "record" || fieldsOf(type)) ? notes.title : undefined)
  );
}

/** A reference for each use, and the nodes by their references. */
function graphOf(uses: readonly Use[]): [roots: JsonSchema[], nodeAt: (ref: string) => Node] {
  const types: Type[] = [];
  const table: JsonSchema[] = [];
  const indexes = new Map<string, number>();
  const note = (type: Type, standIn: JsonSchema): JsonSchema => {
    const index = cached(indexes, JSON.stringify(standIn), () => {
      types.push(type);
      return table.push(standIn) - 1;
    });
    return { $ref: `${index}` };
  };
  const all = defineType({
    jsonSchema: (context) => ({ "x-roots": wireSchemas(uses, context, note), "x-table": table }),
  });
  const document = all["~standard"].jsonSchema.input({
    target: "openapi-3.0",
    libraryOptions: { unrepresentable: "any" },
  });
  const definitions = (document.definitions ?? {}) as Record<string, JsonSchema>;

  const nodes = new Map<string, Node>();
  const nodeAt = (ref: string): Node => {
    const known = nodes.get(ref);
    if (known) return known;
    const type = types[Number(ref)];
    const name = type && nameOf(type);
    const schema =
      (type
        ? (document["x-table"] as JsonSchema[])[Number(ref)]
        : definitions[ref.split("/")[2] ?? ""]) ?? {};
    // A part that leads straight back to itself admits anything.
    nodes.set(ref, { schema: {} });
    const isAlias = typeof schema.$ref === "string" && Object.keys(schema).length === 1;
    const target = isAlias ? nodeAt(schema.$ref as string) : undefined;
    const own = { schema: target && !target.name ? target.schema : schema, type, name };
    const node = target && (!name || target.type === type) ? target : own;
    nodes.set(ref, node);
    return node;
  };
  return [document["x-roots"] as JsonSchema[], nodeAt];
}

/** A copy with `change` applied to each reference in it. */
function mapReferences(schema: JsonSchema, change: (ref: string) => unknown): JsonSchema {
  const own = mapParts(schema, (part) => mapReferences(part, change));
  return typeof own.$ref === "string" ? { ...own, $ref: change(own.$ref) } : own;
}

/** Numbers the nodes that these lead to, so that those which can't be told apart share a number. */
function classify(roots: readonly Node[], nodeAt: (ref: string) => Node): Map<Node, number> {
  const parts = new Map<Node, Node[]>(roots.map((root) => [root, []]));
  const texts = new Map<Node, string>();
  for (const [node, own] of parts) {
    texts.set(
      node,
      JSON.stringify([node.name, mapReferences(node.schema, (ref) => own.push(nodeAt(ref)))]),
    );
    for (const part of own) if (!parts.has(part)) parts.set(part, []);
  }
  const numbered = (keyOf: (node: Node) => unknown): [Map<Node, number>, count: number] => {
    const numbers = new Map<unknown, number>();
    const numberOf = (key: unknown): number => cached(numbers, key, () => numbers.size);
    return [
      new Map(Array.from(parts.keys(), (node) => [node, numberOf(keyOf(node))])),
      numbers.size,
    ];
  };
  for (let [classes, count] = numbered((node) => texts.get(node)); ; ) {
    const finer = numbered((node) =>
      [node, ...(parts.get(node) ?? [])].map((own) => classes.get(own)).join(),
    );
    if (finer[1] === count) return classes;
    [classes, count] = finer;
  }
}

/** The schemas of an app's routes. */
export class Components {
  readonly #all: Component[] = [];
  readonly #roots: readonly number[];
  readonly #open = new Set<Component>();

  constructor(uses: readonly Use[]) {
    const [references, nodeAt] = graphOf(uses);
    const roots = references.map(({ $ref }) => nodeAt($ref as string));
    const classes = classify(roots, nodeAt);
    const edges: number[] = [];
    const indexOf = (ref: string): number => {
      const index = classes.get(nodeAt(ref)) as number;
      edges.push(index);
      return index;
    };
    for (const [{ name, schema, type }, index] of classes) {
      this.#all[index] ??= {
        name,
        types: new Set(),
        schema: mapReferences(schema, indexOf),
        uses: 0,
        isApart: Boolean(name),
      };
      this.#all[index].types.add(type);
    }
    for (const index of edges) this.at(index).uses++;
    this.#roots = roots.map((root) => classes.get(root) as number);
  }

  at(index: number): Component {
    return this.#all[index] as Component;
  }

  /** The schema of a use. One without a name is written out, so that readers find `type` there. */
  rootAt(position: number): JsonSchema {
    const index = this.#roots[position] as number;
    return this.at(index).name ? referenceTo(index) : this.bodyAt(index);
  }

  /** What a reference leads to, or else the schema itself. */
  resolved(schema: JsonSchema): JsonSchema {
    const [, index] = REFERENCE.exec(`${schema.$ref}`) ?? [];
    return index ? this.bodyAt(Number(index)) : schema;
  }

  bodyAt(index: number): JsonSchema {
    const component = this.at(index);
    this.#open.add(component);
    component.written ??= this.#write(component.schema);
    this.#open.delete(component);
    return component.written;
  }

  #write({ $ref, ...keywords }: JsonSchema): JsonSchema {
    const own = mapParts(keywords, (part) => this.#write(part));
    if (typeof $ref !== "number") return portable(own);
    const part = this.at($ref);
    part.isApart ||= this.#open.has(part) || this.#open.size > MOST_NESTED;
    const body = part.isApart ? {} : this.bodyAt($ref);
    part.isApart ||= part.uses > 1 && JSON.stringify(body).length > MOST_CHARACTERS;
    const inner = part.isApart ? referenceTo($ref) : body;
    if (Object.keys(own).length === 0) return inner;
    // OpenAPI 3.0 ignores all that stands beside a reference.
    return portable({ ...(inner.$ref ? { allOf: [inner] } : inner), ...own });
  }
}
