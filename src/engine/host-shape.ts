import { isConstraint } from "../api/constraint.js";
import { freshId } from "../api/identity.js";
import type { Constraint, Type } from "../api/protocol.js";
import type { Field, Rest, Route, ShapeDraft, Structure } from "../api/shape.js";
import type { HostResult } from "../core/host.js";
import { shapeSchema } from "../json-schema/writer.js";
import { notesIn } from "../shapes/notes.js";
import type { Slot, Tree } from "../shapes/tree.js";
import { createType } from "./create-type.js";
import { reject } from "./failure.js";
import type { FullHost, Host } from "./host.js";
import { nodeOf } from "./lift.js";
import { step } from "./walk.js";

/**
 * One level of a schema, as an adapter states it. It is a shape's draft, with a few more ways to say
 * what follows from the parts. A part is a schema, or the type of a guest.
 */
export type HostShape<Schema> = HostDetails &
  (Structure<Schema | Constraint> | HostStructure<Schema | Constraint>);

interface HostDetails extends Pick<ShapeDraft, "checks" | "optional" | "default" | "notes"> {
  /** In place of `notes`: all that its author has attached. What is no note becomes `notes.meta`. */
  readonly annotations?: Record<string, unknown>;
  /** Why the host may answer otherwise than the rest says. It becomes an `opaque` check. */
  readonly unproved?: string | undefined;
  /** For `generate`: whether the host must be asked here, as the shape does not tell all that it does. */
  hostOnly?(): boolean;
  /** Its default is a fixed value, and not one that a function makes. */
  readonly constant?: true | undefined;
  /** A number that is never `NaN` or infinite. */
  readonly finite?: boolean;
  /** An author has worded a refusal here, in a way that no check's `message` shows. */
  readonly worded?: true | undefined;
}

type HostStructure<Part> =
  | {
      /** A schema that hands its value to another. */
      readonly kind: "wrapper";
      readonly inner: Part;
      /** What becomes of `undefined`. By default `inner` gets it. `asked`: only the host can tell. */
      readonly absent?: "kept" | "refused" | "filled" | "asked" | undefined;
      /** `null` passes too. Not beside `absent`: give `optional` there. */
      readonly nullable?: true;
    }
  | {
      /** The same, where the other may not be defined yet, and may lead back here. */
      readonly kind: "lazy";
      readonly inner: () => Part;
    }
  | {
      readonly kind: "object";
      readonly fields: readonly HostField<Part>[];
      readonly rest: Rest<Part>;
      readonly open?: true | undefined;
      /** For `generate`: the output has the fields first and in this order, whatever the input's. */
      readonly ordered?: true;
    }
  | {
      readonly kind: "tuple";
      readonly items: readonly Part[];
      /** An absent item is given to its part as `undefined`. */
      readonly required: "asked";
      readonly rest: Rest<Part>;
    };

/** One key of an object. */
export type HostField<Part> =
  | Field<Part>
  | {
      readonly key: string;
      readonly type: Part;
      /**
       * What becomes of an absent key. It is `refused`, or `skipped` and so stays absent, or its part
       * is `asked` about `undefined`. A function gives the host's answer, for a default of the key's.
       */
      readonly absent: "refused" | "skipped" | "asked" | (() => Filling);
      /** That default is a fixed value, and not one that a function makes. */
      readonly constant?: true | undefined;
    };

type Filling = HostResult | PromiseLike<HostResult>;

/** In a shape, a default belongs to the field's type. This is that type, where a host has none. */
function filledIn(
  part: Constraint,
  fill: () => Filling,
  checkParses: boolean,
  constant?: true,
): Type {
  const inner = nodeOf(part);
  const fills = (route: Route): boolean => checkParses || route === "validate";
  return createType({
    id: freshId(),
    name: inner.name,
    converts: true,
    opaque: true,
    read: (route) => ({
      kind: "wrapper",
      inner: inner.type,
      absent: fills(route) ? "filled" : undefined,
      constant,
    }),
    test: (value) => (checkParses && value === undefined) || inner.test(value),
    jsonSchema: shapeSchema,
    *walk(value, mode, run) {
      if (value !== undefined || mode === "encode") return yield [inner, value, mode];
      if (mode === "check") return this.test(value) ? value : reject(this, value);
      const result = yield* step<HostResult>(run, fill, value);
      return result.issues ? reject(this, value) : result.value;
    },
  });
}

/** A copy with other members. No getter is run. */
function changed(source: object, changes: object): Tree<never> {
  const [own, others] = [source, changes].map(Object.getOwnPropertyDescriptors);
  return Object.defineProperties({}, { ...own, ...others }) as Tree<never>;
}

/** An author's `shape` as a reader of trees. `typeOf` gives the type of a part. */
export function readerOf<Schema extends object>(
  { shape, explain }: Host<Schema>,
  typeOf: (part: Schema) => Type,
): FullHost<Schema>["shape"] {
  const slotOf = (field: HostField<Schema | Constraint>): Field<unknown> | Slot<unknown> => {
    if (!("absent" in field)) return field;
    const { key, type, absent, constant } = field;
    if (typeof absent === "string") return { key, type, absent };
    const part = isConstraint(type) ? type : typeOf(type);
    return { key, type: filledIn(part, absent, !explain, constant), absent: "asked" };
  };
  const changesFor = (draft: HostShape<Schema>): object => {
    if (draft.kind === "lazy") {
      const { inner } = draft;
      return {
        kind: "wrapper",
        lazy: true,
        again: () => [inner()],
        get inner() {
          return inner();
        },
      };
    }
    if (draft.kind !== "object") return {};
    // A name needs only the keys.
    return {
      keys: draft.fields.map(({ key }) => key),
      get fields() {
        return draft.fields.map(slotOf);
      },
    };
  };
  return (
    shape &&
    ((schema, route) => {
      const draft = shape(schema, route);
      const tree = changed(draft, changesFor(draft));
      return draft.annotations ? changed(tree, { notes: notesIn(draft.annotations) }) : tree;
    })
  );
}
