import { cached } from "../../api/values.js";
import { type Field, shapeOf, type Type } from "../../index.js";
import type { DraftContext, DraftWithCodec, Of } from "./kinds.js";
import { isUnlistable, objectDraft } from "./objects.js";
import { changes, isFilled, isSealed, rewrites, takesUndefined } from "./outputs.js";
import type { Draft } from "./target.js";

/** The intersections inside one, itself included, and the other members of them all. */
function flatten(root: Type): { intersections: Type[]; members: Type[] } {
  const [intersections, members] = [new Set([root]), new Set<Type>()];
  for (const type of intersections) {
    for (const member of (shapeOf(type) as Of<"intersection">).members) {
      const shape = shapeOf(member);
      (shape.kind === "intersection" && !isSealed(shape) ? intersections : members).add(member);
    }
  }
  return { intersections: [...intersections], members: [...members] };
}

/**
 * Shapes leave open how outputs are merged. In io-ts, what a member made of a key wins over what
 * the others left alone. zod puts stripped keys back, and refuses outputs that differ otherwise.
 */
function letsChangeWin(type: Type): boolean {
  const { base } = shapeOf(type);
  return base ? letsChangeWin(base) : type.id.startsWith("io-ts(");
}

function asOpenObject(type: Type): Of<"object"> | undefined {
  const shape = shapeOf(type);
  const isOpen = shape.kind === "object" && (shape.rest === "keep" || shape.rest === "strip");
  return isOpen && !isSealed(shape) ? shape : undefined;
}

/** Each key's distinct fields. */
function groupByKey(fields: readonly Field[]): Map<string, Field[]> {
  const groups = new Map<string, Field[]>();
  for (const field of fields) {
    const group = cached(groups, field.key, () => []);
    const isRepeat = group.some(
      (own) => own.type === field.type && own.optional === field.optional,
    );
    if (!isRepeat) group.push(field);
  }
  return groups;
}

/** One object that only checks, in which a key passes each field that has it. */
function sharingKeys(groups: Map<string, Field[]>, { target, bare }: DraftContext): Draft {
  let exact = true;
  const properties = Array.from(groups, ([key, fields]) => {
    const draft = target.intersect([...new Set(fields.map(({ type }) => type))].map(bare));
    exact &&= draft.exact && fields.filter(isFilled).every(({ type }) => takesUndefined(type));
    const isOptional = fields.every(({ optional }) => optional);
    return [key, isOptional ? target.T.Optional(draft.schema) : target.required(draft.schema)];
  });
  return { schema: target.T.Object(Object.fromEntries(properties)), exact };
}

/** Objects that don't mind each other's keys become one, on which TypeBox's combinators work. */
export function intersectionDraft(
  shape: Of<"intersection">,
  context: DraftContext,
): DraftWithCodec | undefined {
  const { target, type, part, bare } = context;
  const [only, other] = shape.members;
  if (only && !other) return { schema: part(only), exact: shape.checks.length === 0 };
  const { intersections, members } = flatten(type);
  const objects = members.flatMap((member) => asOpenObject(member) ?? []);
  const changeWins = intersections.every(letsChangeWin);
  const mayConflict = !changeWins && rewrites(type);
  if (objects.length === 0 || objects.length < members.length) {
    const { schema, exact } = target.intersect(shape.members.map(bare));
    return { schema, exact: exact && !mayConflict && shape.checks.length === 0, codec: "source" };
  }

  const listed = objects.flatMap((object) => object.fields);
  if (listed.some((field) => isUnlistable(field, target))) return undefined;
  const isUnchecked = [...intersections, ...members].every((own) => !shapeOf(own).checks[0]);
  const groups = groupByKey(listed);
  const fields = [...groups.values()].flat();
  const rest = objects.some((object) => object.rest === "keep") ? "keep" : "strip";
  // Otherwise each key that changes is in the output of one member alone.
  const isContested = (field: Field): boolean =>
    (changes(field.type) || isFilled(field)) &&
    (listed.some((own) => own !== field && own.key === field.key) ||
      (rest === "keep" && !changeWins));
  if (fields.length === groups.size && !fields.some(isContested)) {
    const open = objects.some((object) => object.open) && { open: true as const };
    const merged = { ...shape, kind: "object", fields, rest, checks: [], ...open } as const;
    const draft = objectDraft(merged, context);
    return draft && { ...draft, exact: draft.exact && isUnchecked };
  }
  const { schema, exact } = sharingKeys(groups, context);
  return { schema, exact: exact && isUnchecked && !mayConflict, codec: "source" };
}
