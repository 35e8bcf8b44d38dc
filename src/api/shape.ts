import type { Type } from "./protocol.js";

/**
 * What a type's `validate` takes, one level deep. Its parts are types again.
 *
 * A shape with no `opaque`, `conversion`, `format` or `multipleOf` in it says exactly which JSON
 * values pass. Treat a kind that you don't know as `opaque`.
 */
export type Shape = Structure & {
  /** Further conditions, in the host's order. They are not asked about `undefined`. */
  readonly checks: readonly Check[];
  /** `validate` takes `undefined`. */
  readonly optional: boolean;
  /** The output that it then gives, if that is not `undefined`. */
  readonly default?: () => unknown;
  /** The default is known to be a fixed value, and not one that a function makes. */
  readonly constant?: true;
  readonly notes: Notes;
  /** The type that a wrapper was seen through to. It has this structure, and the first checks. */
  readonly base?: Type;
  /** An author has worded a refusal here, in a way that no check's `message` shows. */
  readonly worded?: true;
};

/** The kinds. Each means one thing in every host. */
export type Structure<Part = Type> =
  | { readonly kind: "any" | "never" | "string" | "number" | "boolean" | "bigint" | "symbol" }
  | {
      readonly kind: "literal";
      readonly values: readonly unknown[];
      /** For a union of literals: its members, which may have notes of their own. */
      readonly members?: readonly Part[];
    }
  | { readonly kind: "instance"; readonly class: Class }
  | { readonly kind: "array" | "set"; readonly item: Part }
  | {
      readonly kind: "tuple";
      readonly items: readonly Part[];
      readonly required: number;
      readonly rest: Rest<Part>;
    }
  | {
      readonly kind: "object";
      readonly fields: readonly Field<Part>[];
      readonly rest: Rest<Part>;
      /** Its author asked for other keys to be kept. Many hosts keep them unasked. */
      readonly open?: true;
    }
  | {
      readonly kind: "record" | "map";
      readonly key: Part;
      readonly value: Part;
      /** Keys that `key` refuses get this treatment instead. It comes with an `opaque` check. */
      readonly others?: "keep" | "strip";
      /** Each key must pass this, as text or as the number that it spells. The last check tests that. */
      readonly numbered?: Part;
    }
  | {
      readonly kind: "union";
      /** The first that passes gives the output. */
      readonly members: readonly Part[];
      /** A key that every member requires, with disjoint literals. */
      readonly tag?: string;
    }
  | {
      readonly kind: "intersection";
      /** Each must pass, and their outputs are merged. */
      readonly members: readonly Part[];
    }
  | {
      readonly kind: "conversion";
      readonly input?: Part;
      readonly output?: Part;
      /** The same conversion without the checks of `output`, to see what those were given. */
      readonly unchecked?: Part;
      /** It may take what `input` refuses. */
      readonly wider?: true;
      /** The host's word for it: `"transform"`, `"codec"`, `"catch"`, `"coerce"` and so on. */
      readonly via?: string;
      /** If it does nothing but call methods of a string: their names, in order. */
      readonly steps?: readonly string[];
      /** What else is known to refuse some of `input`, in words: `"a pipe"`. */
      readonly filter?: string;
    }
  | { readonly kind: "opaque" };

// biome-ignore lint/complexity/noBannedTypes: a class may be abstract, or have a private constructor
type Class = Function;

/** What becomes of the keys or items that are not listed. */
export type Rest<Part = Type> = "keep" | "strip" | "forbid" | Part;

/** One key of an object. */
export interface Field<Part = Type> {
  readonly key: string;
  readonly type: Part;
  /** The key may be absent. It then gives what its type gives for `undefined`, if it takes that. */
  readonly optional: boolean;
}

/** Advice for people and tools. None of it changes a verdict. */
export interface Notes {
  /** A name that is meant to be unique in a document. */
  readonly id?: string;
  readonly title?: string;
  readonly description?: string;
  readonly examples?: readonly unknown[];
  readonly deprecated?: boolean;
  /** A default that `validate` does not fill in. */
  readonly default?: unknown;
  /** The keys of its author's own, such as `secret`. */
  readonly meta?: Readonly<Record<string, unknown>>;
}

/** A condition on a value of the right kind, after any conversion. */
export type Check = { readonly message?: string } & (
  | {
      readonly kind: "min" | "max";
      readonly value: number | bigint | Date;
      readonly exclusive: boolean;
    }
  | {
      readonly kind: "minLength" | "maxLength";
      readonly value: number;
      /** How text is measured. A count of items or keys has none. */
      readonly unit?: "utf16" | "codePoint";
    }
  | { readonly kind: "integer" }
  | { readonly kind: "pattern"; readonly value: RegExp }
  | { readonly kind: "multipleOf"; readonly value: number | bigint; readonly test: Test }
  | {
      readonly kind: "format";
      /** JSON Schema's name for it, if it has one. A name is no promise: hosts test differently. */
      readonly value: string;
      readonly test: Test;
      /** A pattern that answers just as `test` does. */
      readonly pattern?: RegExp;
    }
  | {
      readonly kind: "opaque";
      readonly test: Test;
      /** What it is, in words: `"a refinement"`. */
      readonly label?: string;
      /** The host may also give another output than the shape says, so only it can be trusted. */
      readonly whole?: true;
    }
);

/** The host's own test. */
export interface Test {
  (converted: unknown): boolean;
  /** The host's settings for this test. A snapshot compares them to tell two tests of one name apart. */
  readonly given?: unknown;
}

/** A shape as its author writes it: what is left out is worked out, or empty. */
export type ShapeDraft<Part = Type> = Structure<Part> &
  Partial<Pick<Shape, "checks" | "optional" | "default" | "notes">>;

/** Which member a shape describes. They differ only where a type converts. */
export type Route = "validate" | "check";
