import {
  type Compatibility,
  checkCompatibility,
  type Finding,
  type Snapshot,
  snapshotOf,
} from "type-protocol/compat";
import { Str } from "type-protocol/nano";
import * as z from "zod";
import { typeOf } from "./expect.js";

const result = checkCompatibility(snapshotOf(Str), z.string(), { otherKeys: true });
typeOf(result).is<Compatibility>();
typeOf(result.verdict).is<"safe" | "breaking" | "unknown">();
typeOf(result.findings).is<Finding[]>();
typeOf(result.findings[0]?.value).is<unknown>();
typeOf(snapshotOf(z.string())).is<Snapshot>();

// As TypeScript types an imported JSON file.
declare const imported: {
  format: string;
  version: number;
  exports: { default: { kind: string } };
  parts: Record<never, never>;
};
checkCompatibility(Str, imported);

// @ts-expect-error: it is no type
checkCompatibility({ type: "string" }, Str);
// @ts-expect-error: the option is `otherKeys`
checkCompatibility(Str, Str, { strict: true });
