// Whether a node takes a value. A type is asked. A snapshot can't always tell.
import { isDict } from "../api/values.js";
import { copy, entriesOf, guess, NOTHING } from "../fast-check/values.js";
import type { Check, Type } from "../index.js";
import { failsCheck } from "../shapes/checks.js";
import {
  ANY,
  type Code,
  type Container,
  converts,
  type Exact,
  fact,
  fieldsOf,
  isCode,
  isContainer,
  isPinned,
  type Node,
  samples,
  spell,
  tests,
  types,
} from "./nodes.js";

/** `undefined` is "can't tell". */
export type Answer = boolean | undefined;

function every<Item>(items: Iterable<Item>, test: (item: Item) => Answer): Answer {
  let answer: Answer = true;
  for (const item of items) {
    const own = test(item);
    if (own === false) return false;
    answer &&= own;
  }
  return answer;
}

const not = (answer: Answer): Answer => (answer === undefined ? answer : !answer);
const unlessRefused = (answer: Answer): Answer => (answer === false ? false : undefined);

function attempt(test: () => Answer): Answer {
  const answer = guess(test);
  return answer === NOTHING ? undefined : answer;
}

/** An exception or an async step is no answer. */
export const ask = (type: Type, value: unknown): Answer =>
  attempt(() => !type.validate(copy(value)).issues);

export function checkOf(check: Exact): Check {
  if (check.kind === "pattern") {
    return { kind: "pattern", value: new RegExp(check.source, check.flags) };
  }
  return { exclusive: false, ...check } as Check;
}

export function passesCode(check: Code, node: Node, value: unknown): Answer {
  const test = tests.get(check);
  // A test is owed the output.
  if (test && !converts(node) && isDeclared([node], value)) return attempt(() => test(copy(value)));
  // Hosts round differently, but not among small integers.
  const isSmall = (own: unknown): own is number => own === (Number(own) | 0);
  return isSmall(check.value) && isSmall(value) ? value % check.value === 0 : undefined;
}

/** What stands under a key that a container refuses. */
export const FORBIDDEN: Node = { kind: "never" };

/** The parts that may get a key. There are two where only code can tell. */
export function partsAt(node: Container, key: string, rest = node.rest ? ANY : FORBIDDEN): Node[] {
  const part = fieldsOf(node).get(key)?.type;
  if (part || !node.item) return [part ?? rest];
  const isItem = !node.key || takes(node.key, key);
  return isItem === undefined ? [node.item, rest] : [isItem ? node.item : rest];
}

function fitsContainer(node: Container, value: unknown): Answer {
  if (node.lenient && Array.isArray(value)) return undefined;
  if (node.kind === "array" ? !Array.isArray(value) : !isDict(value)) return false;
  const isAnswered = every(node.fields ?? [], (field) => {
    if (Object.hasOwn(value as object, field.key)) return true;
    return field.default === "refused" ? undefined : field.optional === true;
  });
  if (isAnswered === false) return false;
  const fits = every(entriesOf(value), ([key, item]) => {
    const [first, ...others] = partsAt(node, `${key}`).map((part) => takes(part, item));
    // No two hosts agree on this key.
    return key !== "__proto__" && others.every((other) => other === first) ? first : undefined;
  });
  return fits && isAnswered;
}

const valuesOf = fact((node) => new Set(node.kind === "literal" ? node.values : []));

function fitsKind(node: Node, value: unknown): Answer {
  switch (node.kind) {
    case "any":
      return true;
    case "never":
    case "native":
      return false;
    case "string":
    case "number":
    case "boolean":
      return typeof value === node.kind;
    case "literal":
      return valuesOf(node).has(value);
    case "array":
    case "object":
      return fitsContainer(node, value);
    case "union":
      return not(every(node.members, (member) => not(takes(member, value))));
    case "intersection":
      return every(node.members, (member) => takes(member, value));
    case "conversion": {
      const { input, output, steps, wider, label } = node;
      if (wider || !input) return label === "catch" || undefined;
      const isInput = takes(input, value);
      if (!isInput || !steps || !output) return unlessRefused(isInput);
      return takes(
        output,
        steps.reduce((text, step) => text[step as "trim"](), `${value}`),
      );
    }
    default:
      node.kind satisfies "opaque" | "unread";
      return undefined;
  }
}

/** By all but the code among the node's own checks. */
export function fits(node: Node, value: unknown): Answer {
  const answer = fitsKind(node, value);
  if (answer === false) return false;
  const fails = node.checks?.some((check) => !isCode(check) && failsCheck(checkOf(check), value));
  return !fails && answer;
}

const answersIn = fact((node) => {
  const { took = [], refused = [] } = samples.get(node) ?? {};
  return new Map([...took, ...refused].map((value, at) => [spell(value), at < took.length]));
});

export function takes(node: Node, value: unknown): Answer {
  const type = types.get(node);
  const said = type
    ? ask(type, value)
    : samples.has(node)
      ? answersIn(node).get(spell(value))
      : undefined;
  // Its structure may not be the whole truth.
  if (said !== undefined || isPinned(node)) return said;
  const answer = fits(node, value);
  if (type || answer === false) return unlessRefused(answer);
  const passes = every(node.checks?.filter(isCode) ?? [], (own) => passesCode(own, node, value));
  return passes && answer;
}

/** Whether a value holds only the keys that one of these nodes declares or asks for. */
export function isDeclared(nodes: readonly Node[], value: unknown): boolean {
  const entries = entriesOf(value);
  if (entries.length === 0) return true;
  const all = new Set(nodes);
  for (const node of all) {
    const inner =
      "members" in node ? node.members : node.kind === "conversion" ? [node.input ?? ANY] : [];
    for (const own of inner) if (node.kind !== "union" || takes(own, value) !== false) all.add(own);
  }
  if ([...all].some(({ kind }) => kind === "any" || kind === "opaque")) return true;
  const kind = Array.isArray(value) ? "array" : "object";
  const holders = [...all].filter(isContainer).filter((node) => node.kind === kind);
  return entries.every(([key, item]) => {
    const parts = holders
      .flatMap((node) => partsAt(node, `${key}`, node.open || kind === "array" ? ANY : FORBIDDEN))
      .filter((part) => part !== FORBIDDEN);
    return parts.length > 0 && isDeclared(parts, item);
  });
}
