import { once } from "../../../api/values.js";
import * as z from "../needs-zod-4/classic.js";

/** What differs between versions of zod 4, found by trying the one that is installed. */
export const target = /* @__PURE__ */ once(() => ({
  unit: z.string().max(1).safeParse("😀").success ? "codePoint" : "utf16",
  /** Older versions hand a missing key to its schema, which may take `undefined`. */
  refusesMissingKeys: !z.object({ key: z.unknown() }).safeParse({}).success,
  hasLooseRecord: typeof z.looseRecord === "function",
}));
