import * as Schema from "effect/Schema";
import { fromStandard, toStandard } from "type-protocol/standard";
import arktype from "./arktype.js";
import effect from "./effect.js";
import nano from "./nano.js";
import valibot from "./valibot.js";

// The vendors can't nest what `toStandard` returns, so nano is the host for that direction.
export const standard = { ...nano, name: "Standard Schema", from: fromStandard, to: toStandard };

const asStandard = ({ to, ...subject }) => ({
  ...subject,
  name: `${subject.name} as a Standard Schema`,
  from: fromStandard,
});

export const standardValibot = asStandard(valibot);
export const standardArktype = asStandard(arktype);

// effect makes a new Standard Schema each time it is asked for one.
const standards = new WeakMap();

const { codec, tuple, literal, ...build } = effect.build;

export const standardEffect = {
  name: "effect as a Standard Schema",
  from(schema) {
    if (!Schema.isSchema(schema)) return fromStandard(schema);
    if (!standards.has(schema)) standards.set(schema, Schema.toStandardSchemaV1(schema));
    return fromStandard(standards.get(schema));
  },
  accepts: (schema, value) => Schema.decodeUnknownExit(schema)(value)._tag === "Success",
  build,
};
