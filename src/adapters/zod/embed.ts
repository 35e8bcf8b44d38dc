import type { Result } from "../../api/protocol.js";
import { andThen, once, partAt } from "../../api/values.js";
import { valuesOf } from "../../engine/guest.js";
import type { Guest } from "../../engine/host.js";
import { processGuest } from "./json-schema.js";
import * as core from "./needs-zod-4/core.js";
import type { Schema } from "./schema.js";

type GuestDef = core.$ZodTypeDef & { guest: Guest };
type Flavour = { init(schema: never, def: core.$ZodTypeDef): void };

/** Makes a schema run the guest in its definition, also once it is cloned. */
function initGuest(schema: Schema, def: GuestDef): void {
  const { guest } = def;
  // On request, as a `lazy` may not be defined yet.
  const values = once(() => {
    const listed = valuesOf(guest);
    return listed && new Set(listed);
  });
  Object.defineProperty(schema._zod, "values", { get: values, configurable: true });
  schema._zod.processJSONSchema = processGuest(guest, schema);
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

/** Nests a type in classic or mini, whose base class is given. */
export function embedder(flavour: Flavour): (guest: Guest) => Schema {
  const ZodGuest = core.$constructor<Schema, GuestDef>("ZodGuest", (schema, def) => {
    for (const base of [core.$ZodType, flavour]) base.init(schema as never, def);
    initGuest(schema, def);
  });
  return (guest) => new ZodGuest({ type: "custom", guest });
}
