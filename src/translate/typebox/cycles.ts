import type { Schema } from "../../adapters/typebox/schema.js";
import type { Target } from "./target.js";

/** A schema that is being built. */
interface Frame {
  /** Lower than that of every frame inside it. */
  readonly order: number;
  /** The order of the outermost frame that it refers to, so far. */
  reach: number;
  /** Given once something inside refers to it. */
  id?: string;
}

/** A schema that refers to the frame at `reach`, and so means nothing outside that frame's cycle. */
interface Built {
  readonly schema: Schema;
  readonly reach: number;
}

/** After this many schemas, a recursive one is shared too, so that the work stays linear. */
const MOST_COPIES = 10_000;

let serial = 0;

/** Builds one schema for each key, and closes each set of keys that lead to each other. */
export class Cycles {
  readonly #target: Target;
  readonly #frames = new Map<object, Frame>();
  readonly #built = new Map<object, Built>();
  /** What belongs to a cycle that is still being built, with its definition if it has an id. */
  readonly #open: [key: object, definition?: [string, Schema] | undefined][] = [];
  #current: Frame | undefined;
  #made = 0;
  #closed = 0;

  constructor(target: Target) {
    this.#target = target;
  }

  /** `name` begins the `$id`, if one is needed. */
  schemaFor(key: object, name: string, make: () => Schema): Schema {
    const { schema, reach } =
      this.#built.get(key) ?? this.#referTo(key, name) ?? this.#build(key, make);
    if (this.#current) this.#current.reach = Math.min(this.#current.reach, reach);
    return schema;
  }

  #referTo(key: object, name: string): Built | undefined {
    const frame = this.#frames.get(key);
    if (!frame) return undefined;
    // Never the same twice: TypeBox takes two schemas with one `$id` for one.
    frame.id ??= `${name.replace(/\W+/g, "_")}-${++serial}`;
    return { schema: this.#target.T.Ref(frame.id), reach: frame.order };
  }

  #build(key: object, make: () => Schema): Built {
    const [outer, start, closed] = [this.#current, this.#open.length, this.#closed];
    const frame: Frame = { order: this.#made++, reach: Number.POSITIVE_INFINITY };
    this.#frames.set(key, frame);
    this.#current = frame;
    let schema = make();
    this.#current = outer;
    this.#frames.delete(key);

    const { id, order } = frame;
    const isOpen = frame.reach < order;
    if (isOpen) {
      this.#open.push([key, id ? [id, schema] : undefined]);
      if (id) schema = this.#target.T.Ref(id);
    } else if (id) schema = this.#close(id, schema, start);

    const built = { schema, reach: isOpen ? frame.reach : Number.POSITIVE_INFINITY };
    // Ajv refuses a document in which an `$id` stands twice, so each use gets a copy of its own.
    const holdsId = this.#closed > closed && !(isOpen && id);
    if (!holdsId || this.#made > MOST_COPIES) this.#built.set(key, built);
    return built;
  }

  #close(id: string, schema: Schema, start: number): Schema {
    const members = this.#open.splice(start);
    for (const [key] of members) this.#built.delete(key);
    this.#closed++;
    const definitions = members.flatMap(([, definition]) => (definition ? [definition] : []));
    return this.#target.recursive({ [id]: schema, ...Object.fromEntries(definitions) }, id);
  }
}
