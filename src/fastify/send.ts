import {
  andThen,
  cached,
  type Eventually,
  isObject,
  type Keyed,
  memoized,
  setKey,
} from "../api/values.js";
import { defineAdapter } from "../core/index.js";
import { defineType, fieldsOf, type Result, type Shape, shapeOf, type Type } from "../index.js";
import { arrayOf, dict, mapOf, optional, recordOf, setOf, tuple } from "../nano/index.js";
import { isWhole } from "../shapes/checks.js";
import { holdsCodec } from "../shapes/codecs.js";
import { isOfKind, isOneOf } from "../shapes/kinds.js";
import { hintsOf } from "../shapes/parts.js";
import { holding } from "../shapes/search.js";
import { likelyMembers } from "./members.js";
import { keepsUndeclaredKeys, levelOf, mayGainKeys, merged, type Stage, sift } from "./sieve.js";
import { Misfit } from "./values.js";

// What a response sends. A schema that holds a codec is encoded, and any other is validated, each
// with the undeclared keys dropped. Nano's containers go part by part.

type Sent = Eventually<Result<unknown>>;

/** One response. The members of a union may share a recursive part, which is sent only once. */
interface Run {
  readonly waits: boolean;
  readonly sent: Map<Type, Map<unknown, Sent>>;
}

/** As a guest, a type gives a promise only if it meets an async step. */
const guestOf = /* @__PURE__ */ memoized(
  /* @__PURE__ */ defineAdapter({
    name: "fastify",
    isSchema: () => false,
    parse: () => ({ issues: [] }),
  }).guest,
);

/** Whether some step is a user's. */
const mayWait = /* @__PURE__ */ holding((type) => {
  const { kind, checks } = shapeOf(type);
  return (
    kind === "opaque" || kind === "conversion" || checks.some((check) => check.kind === "opaque")
  );
});

/** A nano intersection shows only views of its members, which would not run their encoders. */
const needsParts = /* @__PURE__ */ holding(
  (type) =>
    hintsOf(type)["~of"] ??
    (shapeOf(type).kind === "union" && type.id.startsWith("nano:") && mayWait(type)),
);

/** Where members keep each other's keys, a host may send as it is what one of them would encode. */
const hasOverlappingMembers = /* @__PURE__ */ holding((type) => {
  const shape = shapeOf(type);
  if (!("members" in shape && shape.members && holdsCodec(type))) return false;
  const keys = shape.members.flatMap((member) => fieldsOf(member) ?? []).map(({ key }) => key);
  const overlap = shape.kind === "union" || new Set(keys).size < keys.length;
  return overlap && shape.members.filter(keepsUndeclaredKeys).length > 1;
});

export function goesByParts(type: Type): boolean {
  const { kind, base, checks } = shapeOf(type);
  const encoder = hintsOf(type)["~encoder"]?.();
  if (hintsOf(type)["~of"]) return true;
  // Such a check says only which member the host would pick.
  const isBare = checks.every((check) => kind === "union" && !base && isWhole(check));
  if (encoder && !(encoder === "parts" && isBare && hasOverlappingMembers(type))) return false;
  if (base) return goesByParts(base);
  if (kind === "conversion") return false;
  return (
    Boolean(encoder) || (type.id.startsWith("nano:") && (holdsCodec(type) || needsParts(type)))
  );
}

/** A misfit is an issue like any other, so that a union may try its next member. */
export function unlessMisfit(action: () => Sent): Sent {
  try {
    return action();
  } catch (error) {
    if (error instanceof Misfit) return { issues: [error] };
    throw error;
  }
}

function sendWhole(type: Type, value: unknown, run: Run): Sent {
  const guest = guestOf(type);
  const { waits } = run;
  const sifted = (stage: Stage) => (own: Result<unknown>) =>
    own.issues ? own : unlessMisfit(() => ({ value: sift(type, own.value, stage) }));
  if (holdsCodec(type)) {
    // Before it too, as an encoder would copy what `toJSON` hides, and lose what a getter gives.
    const encoded = guest[waits ? "encodeAsync" : "encode"](sift(type, value, "output"));
    return andThen(encoded, sifted("encoded"));
  }
  const output = guest[waits ? "parseAsync" : "parse"](sift(type, value, "validating"));
  return mayGainKeys(type) ? andThen(output, sifted("output")) : output;
}

/** Nano takes no context through its containers, but starts on all their parts at once. */
let current: Run | undefined;

/** A type whose conversion sends a part. */
function stepFor(type: Type, mayLack = false): Type {
  const step =
    (waits: boolean) =>
    (value: unknown): Sent =>
      mayLack && value === undefined && !shapeOf(type).optional
        ? { value }
        : send(type, value, current ?? { waits, sent: new Map() });
  // The walk takes a result in place of a promise.
  return defineType({ validate: step(false), validateAsync: step(true) } as object);
}

/** The same container of nano's, of steps. */
const containerFor = /* @__PURE__ */ memoized((shape: Shape): Type => {
  const rest =
    "rest" in shape && typeof shape.rest !== "string" ? { rest: stepFor(shape.rest) } : {};
  switch (shape.kind) {
    case "array":
      return arrayOf(stepFor(shape.item));
    case "set":
      return setOf(stepFor(shape.item));
    case "record":
      return recordOf(stepFor(shape.key), stepFor(shape.value));
    case "map":
      return mapOf(stepFor(shape.key), stepFor(shape.value));
    case "tuple":
      return tuple(
        shape.items.map((item, at) =>
          at < shape.required ? stepFor(item) : optional(stepFor(item)),
        ),
        rest,
      );
    default: {
      const { fields } = shape as Shape & { kind: "object" };
      return dict(
        Object.fromEntries(fields.map(({ key, type, optional }) => [key, stepFor(type, optional)])),
        rest,
      );
    }
  }
});

function sendContainer(shape: Shape, given: unknown, run: Run): Sent {
  let value = given;
  if (isOneOf(shape.kind, "object", "record") && isObject(given) && isOfKind(shape, given)) {
    const level = levelOf(shape as Shape & { kind: "object" })(given as never, new Map()) as Keyed;
    // So that an absent key's type is asked for its default.
    for (const { key, optional } of shape.kind === "object" ? shape.fields : []) {
      if (optional && !Object.hasOwn(level, key)) setKey(level, key, undefined);
    }
    value = level;
  }
  const outer = current;
  current = run;
  try {
    return guestOf(containerFor(shape))[run.waits ? "parseAsync" : "parse"](value);
  } finally {
    current = outer;
  }
}

/** The first member that takes the value. If it keeps other keys, the later ones may declare those. */
function sendUnion(members: readonly Type[], value: unknown, run: Run): Sent {
  const [first, ...later] = members as [Type, ...Type[]];
  return andThen(send(first, value, run), (own) => {
    const shape = shapeOf(first);
    const next = own.issues
      ? later
      : shape.kind === "object" && shape.rest === "keep"
        ? later.filter(fieldsOf)
        : [];
    if (next.length === 0) return own;
    return andThen(sendUnion(next, value, run), (other) => {
      if (other.issues || own.issues) return other.issues ? own : other;
      return {
        value: { ...(own.value as Keyed), ...(other.value as Keyed), ...(own.value as Keyed) },
      };
    });
  });
}

function sendIntersection([first, ...later]: readonly Type[], value: unknown, run: Run): Sent {
  if (!first) return { value };
  return andThen(send(first, value, run), (own) =>
    own.issues
      ? own
      : andThen(sendIntersection(later, value, run), (other) =>
          other.issues ? other : { value: merged(value, own.value, other.value) },
        ),
  );
}

/** Whether the predicates of nano's wrappers all hold. */
function passes([check, ...later]: Shape["checks"], value: unknown, run: Run): Eventually<boolean> {
  if (!check || !("test" in check)) return true;
  const { "~predicate": predicate } = check.test as { "~predicate"?: (value: unknown) => unknown };
  const verdict = run.waits && predicate ? predicate(value) : check.test(value);
  return andThen(
    isObject(verdict) ? Promise.resolve(verdict) : verdict,
    (passed) => Boolean(passed) && passes(later, value, run),
  );
}

function sendParts(type: Type, value: unknown, run: Run): Sent {
  const shape = shapeOf(type);
  const origin = hintsOf(type)["~of"];
  if (origin) return send(origin, value, run);
  if (shape.base) {
    const checks = shape.checks.slice(shapeOf(shape.base).checks.length);
    return andThen(send(shape.base, value, run), (own) =>
      andThen(
        own.issues ? true : passes(checks, holdsCodec(type) ? value : own.value, run),
        (passed) =>
          passed ? own : { issues: [new Misfit(`It did not pass type constraint ${type.name}`)] },
      ),
    );
  }
  if (shape.kind === "intersection") return sendIntersection(shape.members, value, run);
  if (shape.kind !== "union") return sendContainer(shape, value, run);
  const likely = likelyMembers(shape.members, value, "output");
  return sendUnion(likely.length > 0 ? likely : shape.members, value, run);
}

function send(type: Type, given: unknown, run: Run): Sent {
  const { default: fill, kind } = shapeOf(type);
  // A default of nano's is an output, which a codec below it is to encode.
  const isFilled = given === undefined && fill && !hintsOf(type)["~encoder"] && holdsCodec(type);
  const value = isFilled ? fill() : given;
  if (value === undefined || !goesByParts(type))
    return unlessMisfit(() => sendWhole(type, value, run));
  if (!isObject(value) || !(kind === "union" || kind === "intersection"))
    return sendParts(type, value, run);
  const known = cached(run.sent, type, () => new Map());
  return cached(known, value, () => sendParts(type, value, run));
}

/** What is to be sent for a value, or why nothing is. With `waits`, it may be a promise. */
export function responseOf(type: Type, value: unknown, waits: boolean): Sent {
  return send(type, value, { waits, sent: new Map() });
}
