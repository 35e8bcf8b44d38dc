import { demandConstraint, isConstraint } from "./constraint.js";
import type { Constraint, Type } from "./protocol.js";

function idOf(type: Constraint, what: string): string {
  demandConstraint(type, what);
  return type.id;
}

/** The ids of a type and its ancestors, nearest first. */
function lineage(type: Constraint, what: string): string[] {
  demandConstraint(type, what);
  const line = new Set<Constraint>();
  // A hand-written chain may loop.
  let next: unknown = type;
  while (isConstraint(next) && !line.has(next)) {
    line.add(next);
    next = (next as Partial<Type>).parent;
  }
  return Array.from(line, ({ id }) => id);
}

/** Whether `type` is `ancestor` or descends from it, along `parent` and by id. */
export function isTypeOf(type: Constraint, ancestor: Constraint): boolean {
  return lineage(type, "The type").includes(idOf(ancestor, "The ancestor"));
}

/** Whether `type` descends from `ancestor`. No type is its own subtype. */
export function isSubtypeOf(type: Constraint, ancestor: Constraint): boolean {
  return isTypeOf(type, ancestor) && type.id !== ancestor.id;
}

/**
 * A `Map` whose keys are constraints, compared by id.
 *
 * @example
 * const labels = new TypeMap([[Num, "a number"]]);
 * labels.resolve(Int); // "a number"
 */
export class TypeMap<V> extends Map<Constraint, V> {
  readonly #keys = new Map<string, Constraint>();

  constructor(entries?: Iterable<readonly [Constraint, V]> | null) {
    // Map's own constructor would call `set` before #keys exists.
    super();
    for (const [type, value] of entries ?? []) this.set(type, value);
  }

  #keyFor(type: Constraint): Constraint {
    return this.#keys.get(idOf(type, "TypeMap: a key")) ?? type;
  }

  override get(type: Constraint): V | undefined {
    return super.get(this.#keyFor(type));
  }

  override has(type: Constraint): boolean {
    return super.has(this.#keyFor(type));
  }

  override set(type: Constraint, value: V): this {
    const key = this.#keyFor(type);
    this.#keys.set(key.id, key);
    return super.set(key, value);
  }

  /** The entry for `type`, after adding `value` if there was none. */
  getOrInsert(type: Constraint, value: V): V {
    return this.getOrInsertComputed(type, () => value);
  }

  /** The entry for `type`, after computing one if there was none. */
  getOrInsertComputed(type: Constraint, compute: (type: Constraint) => V): V {
    // Newer engines have this method on Map, where it would go past `set`.
    if (!this.has(type)) this.set(type, compute(type));
    return this.get(type) as V;
  }

  override delete(type: Constraint): boolean {
    const key = this.#keyFor(type);
    this.#keys.delete(key.id);
    return super.delete(key);
  }

  override clear(): void {
    this.#keys.clear();
    super.clear();
  }

  /** The entry for `type`, or else for its nearest ancestor. */
  resolve(type: Constraint): V | undefined {
    for (const id of lineage(type, "TypeMap: a key")) {
      const key = this.#keys.get(id);
      if (key) return super.get(key);
    }
    return undefined;
  }
}
