import * as t from "io-ts";
import type { Issue } from "../../api/protocol.js";
import type { Route } from "../../api/shape.js";
import { partAt } from "../../api/values.js";
import type { Guest } from "../../engine/host.js";
import { asCodec, type Codec } from "./codecs.js";

/** What a function of a codec runs, if `toIoTs` made it. A copy of the codec may have another. */
const guests = /* @__PURE__ */ new WeakMap<Codec["is" | "validate"], Guest>();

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

export function embed(guest: Guest, guard = guest): Codec {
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
    type.hasCoercion ? type.encode : t.identity,
  );
  guests.set(codec.validate, guest).set(codec.is, guard);
  return asCodec(codec);
}

/** The guest that answers on this route. */
export function guestOn(codec: Codec, route: Route): Guest | undefined {
  return guests.get(route === "check" ? codec.is : codec.validate);
}

/** The guest that answers on both. */
export function guestOf(codec: Codec): Guest | undefined {
  const guest = guestOn(codec, "validate");
  return guest?.type === guestOn(codec, "check")?.type ? guest : undefined;
}
