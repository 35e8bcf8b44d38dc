import * as z from "../../adapters/zod/needs-zod-4/classic.js";
import { once } from "../../api/values.js";

/** `z.looseRecord`, by a way that bundlers take also beside a version that lacks that export. */
export function looseRecord(key: z.ZodString, value: z.ZodType, params?: object): z.ZodType {
  return z.record(key, value, Object({ ...params, mode: "loose" }));
}

/** What differs between versions of zod 4, found by trying the one that is installed. */
export const target = /* @__PURE__ */ once(() => ({
  unit: z.string().max(1).safeParse("😀").success ? "codePoint" : "utf16",
  /** Older versions hand a missing key to its schema, which may take `undefined`. */
  refusesMissingKeys: !z.object({ key: z.unknown() }).safeParse({}).success,
  /** Older versions take an object with a key named `constructor` for an instance. */
  knowsPlainObjects: z.record(z.string(), z.string()).safeParse({ constructor: "" }).success,
  /** Older versions fill a tuple up with `undefined`. */
  leavesItemsAbsent: z.tuple([z.string().optional()], z.null()).safeParse([]).data?.length === 0,
  hasLooseRecord: looseRecord(z.string().min(2), z.never()).safeParse({ a: 1 }).success,
}));
