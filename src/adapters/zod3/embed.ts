import type * as z from "zod/v3";
import type { Result } from "../../api/protocol.js";
import { andThen } from "../../api/values.js";
import type { CoreGuest } from "../../core/host.js";
import { guestIn, type Nesting, nestingOf } from "../zod/nesting.js";
import { addIssueToContext, INVALID, OK, ZodType } from "./needs-zod-3.25.js";
import type { Schema } from "./schema.js";

// This file loads zod 3, so it is built for `import` and for `require`.

class ZodGuest extends ZodType<unknown, z.ZodTypeDef & Nesting & { typeName: string }> {
  _parse(input: z.ParseInput): z.ParseReturnType<unknown> {
    const guest = guestIn(this._def) as CoreGuest;
    const ctx = this._getOrReturnCtx(input);
    const settle = (result: Result<unknown>): z.SyncParseReturnType<unknown> => {
      if (!result.issues) return OK(result.value);
      for (const { path, message, code } of result.issues) {
        const params = { typeProtocolCode: code };
        // zod 3 types a path without symbols, but only ever copies it.
        addIssueToContext(ctx, { code: "custom", path: path as string[], message, params });
      }
      return INVALID;
    };
    return andThen(
      ctx.common.async ? guest.parseAsync(input.data) : guest.parse(input.data),
      settle,
    );
  }
}

export const embed = (guest: CoreGuest): Schema =>
  new ZodGuest({ typeName: "ZodGuest", ...nestingOf(guest) });
