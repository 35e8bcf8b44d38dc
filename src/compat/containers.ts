// Objects and arrays: each key that `from` may hold goes to a part of `to`.
import { placesThatDiffer } from "../fast-check/outputs.js";
import { guess } from "../fast-check/values.js";
import { rangeOf, withCheck } from "./bounds.js";
import { FORBIDDEN, partsAt } from "./judge.js";
import type { Fault, Mode, Need, Plan } from "./solver.js";
import {
  ANY,
  type Container,
  defaults,
  type Field,
  fieldsOf,
  holdsCode,
  isOpen,
  NEVER,
  partsOf,
  STRING,
  type Step,
  signatureOf,
  type Term,
} from "./terms.js";
import { ADDED, BAD_DEFAULT, OTHER_OUTPUT, REQUIRED } from "./words.js";

/** A key that is dropped: any value passes, and none comes out. */
const STRIPPED = { kind: "any", rest: "strip" } as const;

export function haveSameDefault(a: Field | undefined, b: Field | undefined): boolean {
  if (a?.default !== b?.default) return false;
  const [ours, theirs] = [a, b].map((field) => field && defaults.get(field));
  if (!ours || !theirs) return true;
  // A default such as the time or a new id differs from itself too.
  const [first, other, again] = [ours, theirs, ours].map(guess);
  return placesThatDiffer(first, other).size <= placesThatDiffer(first, again).size;
}

function restOf({ rest }: Container, mode: Mode): Term {
  return !rest ? FORBIDDEN : rest === "strip" && mode.same ? STRIPPED : ANY;
}

function without(term: Container, key: string): Term {
  if (term.kind === "array") return withCheck(term, { kind: "maxLength", value: Number(key) });
  const others = term.fields?.filter((field) => field.key !== key) ?? [];
  // Beside `key`, the generator would overlook a field.
  return term.key ? term : { ...term, fields: [...others, { key, optional: true, type: NEVER }] };
}

/** For a key that `from` lets be absent. */
function absenceFault(from: Container, to: Container, key: string, mode: Mode): Fault[] {
  const [ours, theirs] = [from, to].map((term) => fieldsOf(term).get(key));
  const fault = (words: Fault["words"]): Fault[] => [
    { words, step: { key }, within: without(from, key) },
  ];
  if (theirs && !theirs.optional) return fault(ours ? REQUIRED : ADDED);
  if (theirs?.default === "refused" && ours?.default !== "refused") return fault(BAD_DEFAULT);
  return mode.same && !haveSameDefault(ours, theirs) ? fault(OTHER_OUTPUT) : [];
}

export function containerPlan(from: Container, to: Container, mode: Mode): Plan {
  const isList = from.kind === "array";
  const [shortest, longest] = isList ? rangeOf(from, mode) : [0, Infinity];
  const ourRest = isOpen(from) || mode.otherKeys ? restOf(from, mode) : NEVER;
  const theirRest = restOf(to, mode);
  const pairs = (ours: readonly Term[], theirs: readonly Term[], step: Step): Need[] =>
    ours.flatMap((a) => theirs.map((b) => ({ from: a, to: b, mode, step })));

  const keys = new Set([...fieldsOf(from).keys(), ...fieldsOf(to).keys()]);
  const listed = [...keys].flatMap((key, index) => {
    const field = fieldsOf(from).get(key);
    const mayLack = (!field || field.optional) && index >= shortest;
    return [
      ...(mayLack ? absenceFault(from, to, key, mode) : []),
      ...(index < longest
        ? pairs(partsAt(from, key, ourRest), partsAt(to, key, theirRest), { key })
        : []),
    ];
  });
  if (keys.size >= longest) return listed;

  const [ourItem, theirItem] = [from.item ? [from.item] : [], to.item ? [to.item] : []];
  const [ourOthers, theirOthers] = [
    from.item && !from.key ? [] : [ourRest],
    to.item && !to.key ? [] : [theirRest],
  ];
  const keyNeed: Need = { from: from.key ?? STRING, to: to.key ?? STRING, mode, step: "key" };
  const isLeaf = (key?: Term): key is Term => !!key && !holdsCode(key) && partsOf(key).length === 0;
  const haveSameKeys =
    isLeaf(from.key) && isLeaf(to.key) && signatureOf(from.key) === signatureOf(to.key);
  // Where `to` has no room for another key, or may convert one, each of ours must be one of its own.
  const staysItem = from.item && to.item && (haveSameKeys || !to.rest || mode.same);
  return [
    ...listed,
    ...(staysItem ? [keyNeed] : []),
    ...pairs(ourItem, staysItem ? theirItem : [...theirItem, ...theirOthers], "item"),
    ...pairs(ourOthers, haveSameKeys ? theirOthers : [...theirItem, ...theirOthers], "item"),
  ];
}
