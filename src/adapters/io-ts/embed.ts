import * as t from "io-ts";
import { demandOptions } from "../../api/errors.js";
import type { Constraint, CoreType, Infer, InferOutput, Issue } from "../../api/protocol.js";
import type { Route } from "../../api/shape.js";
import { partAt } from "../../api/values.js";
import { convertsIn } from "../../core/guest.js";
import type { CoreGuest } from "../../core/host.js";
import type { Pairs } from "../../core/pairs.js";
import { asCodec, type Codec } from "./schema.js";

/** What a function of a codec runs, if `toIoTs` made it. A copy of the codec may have another. */
const guests = /* @__PURE__ */ new WeakMap<Codec["is" | "validate"], CoreGuest>();

/** The issue that an error was made from, with the context in which its guest was called. */
export const sources = /* @__PURE__ */ new WeakMap<
  t.ValidationError,
  readonly [Issue, t.Context]
>();

function errorOf(issue: Issue, root: unknown, outer: t.Context): t.ValidationError {
  let value = root;
  const steps = issue.path.map((key) => {
    value = partAt(value, key);
    return { key: String(key), type: t.unknown, actual: value };
  });
  const context = [...outer, ...steps];
  // `PathReporter` leaves the context out where there is a message.
  const keys = context.slice(1).map(({ key }) => key);
  const message = keys.length > 0 ? `${keys.join("/")}: ${issue.message}` : issue.message;
  const error = { value, context, message };
  sources.set(error, [issue, outer]);
  return error;
}

function embed(guest: CoreGuest, guard = guest): Codec {
  const { type } = guest;
  const codec = new t.Type<unknown, unknown, unknown>(
    type.name,
    (value): value is unknown => guard.type.check(value),
    (value, context) => {
      const result = guest.parse(value);
      if (!result.issues) return t.success(result.value);
      return t.failures(result.issues.map((issue) => errorOf(issue, value, context)));
    },
    // With `identity`, io-ts's containers skip the copy.
    convertsIn(guest) ? type.encode : t.identity,
  );
  guests.set(codec.validate, guest).set(codec.is, guard);
  return asCodec(codec);
}

/** The guest that answers on this route. */
export function guestOn(codec: Codec, route: Route): CoreGuest | undefined {
  return guests.get(route === "check" ? codec.is : codec.validate);
}

/** io-ts needs a guard for what a codec returns. `check` is one only where the output is a `T`. */
export type Options<C> = [InferOutput<C>] extends [Infer<C>]
  ? [options?: { output?: Constraint<InferOutput<C>> }]
  : [options: { output: Constraint<InferOutput<C>> }];

/** What `toIoTs` gives. A codec with a guard of its own is not remembered. */
export function codecFor(
  { to, guest }: Pairs<Codec, CoreType, CoreGuest>,
  type: Constraint,
  options: { output?: Constraint } = {},
): Codec {
  demandOptions(options, "toIoTs", ["output"]);
  const { output } = options;
  return output === undefined ? to(type, embed) : embed(guest(type), guest(output));
}
