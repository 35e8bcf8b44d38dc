import { cached } from "../../api/values.js";
import { type Shape, shapeOf, type Type } from "../../index.js";
import { isOneOf } from "../../shapes/kinds.js";
import { typesOfRest } from "../../shapes/parts.js";
import { isNullish } from "../conditions.js";
import { trialOf, type WantsText } from "./preprocess.js";
import { type Notation, notationOf } from "./text.js";

/** A key of an object, or a position in a tuple. */
export interface Slot {
  readonly outline: Outline;
  readonly optional: boolean;
}

/** The keys or positions that are listed, and what all others hold. */
interface Parts<Key> {
  readonly slots: ReadonlyMap<Key, Slot>;
  readonly others: Outline;
}

type Intern = (types: readonly Type[]) => Outline;

const UNTOLD: readonly Shape["kind"][] = ["any", "opaque", "conversion", "never"];

export const isKeyed = ({ kind }: Shape): boolean => isOneOf(kind, "object", "record", "map");
export const isList = ({ kind }: Shape): boolean => isOneOf(kind, "array", "set", "tuple");

/**
 * What a form must supply at one place: the shapes of all the types that hold there, with
 * intersections spread out and conversions replaced by their inputs.
 */
export class Outline {
  /** The shape that tells most about the text. With none, the text stays as it is. */
  readonly shape: Shape | undefined;
  readonly notation: Notation | undefined;
  /** A `catch` or the like stands here, whose author has said what becomes of bad input. */
  forgiving = false;
  /** A `preprocess` stands here, which may be written for the text itself. */
  preprocess: WantsText | undefined;
  /** An author has worded the refusal. */
  worded = false;
  /** The type fills in a default. */
  defaulted = false;
  /** A default that the type advises, and does not fill in. */
  advice: unknown;
  readonly #shapes = new Map<Type, Shape>();
  readonly #intern: Intern;
  #members: readonly Outline[] | undefined;
  #fields: Parts<string> | undefined;
  #items: Parts<number> | undefined;

  constructor(
    readonly types: readonly Type[],
    intern: Intern,
  ) {
    this.#intern = intern;
    for (const type of types) this.#spread(type);
    const shapes = [...this.#shapes.values()];
    const first = (kind: Shape["kind"]): Shape | undefined =>
      shapes.find((shape) => shape.kind === kind);
    this.shape = first("union") ?? first("literal") ?? shapes[0];
    this.notation = this.shape && notationOf(this.shape);
  }

  #spread(type: Type): void {
    const shape = shapeOf(type);
    if (this.advice === undefined) this.advice = shape.notes.default;
    this.worded ||= shape.worded === true;
    this.defaulted ||= shape.default !== undefined;
    if (shape.kind === "intersection") for (const member of shape.members) this.#spread(member);
    else if (shape.kind === "conversion" && shape.input) {
      // These take more only by reading text, and a host's own reading of it may be a guess.
      this.forgiving ||= shape.wider === true && shape.via !== "coerce" && shape.via !== "form";
      if (shape.via === "preprocess") this.preprocess ??= trialOf(type, shape.input);
      this.#spread(shape.input);
    } else if (!UNTOLD.includes(shape.kind)) this.#shapes.set(type, shape);
  }

  /** For a union: each member, together with whatever else holds here. */
  get members(): readonly Outline[] {
    if (this.shape?.kind !== "union") return [];
    if (!this.#members) {
      const beside = [...this.#shapes].flatMap(([type, own]) => (own === this.shape ? [] : [type]));
      const members = this.shape.members.map((member) => this.#intern([member, ...beside]));
      // Null is also a surname, so a member that takes it as text comes first.
      this.#members = members.sort((a, b) => Number(a.isNull) - Number(b.isNull));
    }
    return this.#members;
  }

  get isNull(): boolean {
    return this.shape !== undefined && isNullish(this.shape);
  }

  get fields(): Parts<string> {
    this.#fields ??= this.#parts((shape) => {
      if (shape.kind === "object") return [shape.fields, typesOfRest(shape.rest)];
      return [[], shape.kind === "record" || shape.kind === "map" ? [shape.value] : []];
    });
    return this.#fields;
  }

  get items(): Parts<number> {
    this.#items ??= this.#parts((shape) => {
      if (shape.kind !== "tuple") return [[], "item" in shape ? [shape.item] : []];
      const listed = shape.items.map((type, key) => ({
        key,
        type,
        optional: key >= shape.required,
      }));
      return [listed, typesOfRest(shape.rest)];
    });
    return this.#items;
  }

  /** What the keys of a `Map` are. */
  get key(): Outline {
    return this.#intern(this.shape?.kind === "map" ? [this.shape.key] : []);
  }

  /** Whether this is a record that leaves such a key's value unchecked. */
  passesOver(key: string): boolean {
    const { shape } = this;
    return shape?.kind === "record" && Boolean(shape.others && shape.key.validate(key).issues);
  }

  #parts<Key>(
    partsOf: (shape: Shape) => [readonly { key: Key; type: Type; optional: boolean }[], Type[]],
  ): Parts<Key> {
    const parts = Array.from(this.#shapes.values(), partsOf);
    const merged = new Map<Key, { types: Type[]; optional: boolean }>();
    for (const { key, type, optional } of parts.flatMap(([listed]) => listed)) {
      const known = merged.get(key) ?? { types: [], optional };
      merged.set(key, { types: [...known.types, type], optional: known.optional && optional });
    }
    const slots = new Map<Key, Slot>();
    for (const [key, { types, optional }] of merged) {
      slots.set(key, { outline: this.#intern(types), optional });
    }
    return { slots, others: this.#intern(parts.flatMap(([, others]) => others)) };
  }

  /** Whether the shape passes `test`, or for a union, that of some member. */
  admits(test: (shape: Shape, outline: Outline) => boolean): boolean {
    if (this.shape?.kind === "union") return this.members.some((member) => member.admits(test));
    return this.shape !== undefined && test(this.shape, this);
  }

  lists(key: string): boolean {
    return this.admits((_, { fields }) => fields.slots.has(key));
  }

  /** What may stand under a key or an index, in any member of a union. */
  under(key: string): Outline[] {
    if (!this.shape) return [];
    if (this.shape.kind === "union") return this.members.flatMap((member) => member.under(key));
    if (isList(this.shape))
      return [this.items.slots.get(Number(key))?.outline ?? this.items.others];
    return [this.fields.slots.get(key)?.outline ?? this.fields.others];
  }

  /** Whether a key that is not listed may hold such a kind of value. */
  othersAdmit(test: (shape: Shape) => boolean): boolean {
    return this.admits((_, { fields }) => fields.others.admits(test));
  }
}

/** The same types always give the same outline, so that of a recursive type is finite. */
export function outlineOf(root: Type): Outline {
  const numbers = new Map<Type, number>();
  const outlines = new Map<string, Outline>();
  const intern: Intern = (given) => {
    const types = [...new Set(given)];
    const name = types.map((type) => cached(numbers, type, () => numbers.size)).join();
    return cached(outlines, name, () => new Outline(types, intern));
  };
  return intern([root]);
}
