import type { Result } from "../../api/protocol.js";
import { andThen, partAt } from "../../api/values.js";
import type { CoreGuest } from "../../core/host.js";
import * as core from "./needs-zod-4/core.js";
import { guestIn, type Nesting, nestingOf } from "./nesting.js";
import type { Schema } from "./schema.js";

type GuestDef = core.$ZodTypeDef & Nesting;

type Flavour = { init(schema: never, def: core.$ZodTypeDef): void };

/** Makes a schema run the guest in its definition, also once it is cloned. */
function initGuest(schema: Schema, guest: CoreGuest): void {
  schema._zod.parse = (payload, ctx) => {
    const input = payload.value;
    const settle = (result: Result<unknown>): core.ParsePayload => {
      if (!result.issues) payload.value = result.value;
      for (const { path, message, code } of result.issues ?? []) {
        // zod writes to the path, and `continue: false` keeps later refinements from running.
        const params = { typeProtocolCode: code };
        payload.issues.push({
          code: "custom",
          path: [...path],
          message,
          params,
          input: path.reduce(partAt, input),
          continue: false,
        });
      }
      return payload;
    };
    if (ctx.direction === "backward") {
      return andThen(ctx.async ? guest.encodeAsync(input) : guest.encode(input), settle);
    }
    return andThen(ctx.async ? guest.parseAsync(input) : guest.parse(input), settle);
  };
}

/** Nests a type in classic or mini, whose base class is given. `describe` tells zod more of it. */
export function embedder<Nested extends CoreGuest>(
  flavour: Flavour,
  describe?: (schema: Schema, guest: Nested) => void,
): (guest: Nested) => Schema {
  const ZodGuest = core.$constructor<Schema, GuestDef>("ZodGuest", (schema, def) => {
    const guest = guestIn(def) as Nested;
    for (const base of [core.$ZodType, flavour]) base.init(schema as never, def);
    describe?.(schema, guest);
    initGuest(schema, guest);
  });
  return (guest) => new ZodGuest({ type: "custom", ...nestingOf(guest) });
}
