import * as t from "io-ts";
import { fromIoTs, toIoTs } from "type-protocol/io-ts";

const oneWay = () => {
  throw new Error("This conversion has no way back");
};

const converted = (codec, decode, encode) =>
  codec.pipe(new t.Type("Converted", t.number.is, (value) => t.success(decode(value)), encode));

export default {
  name: "io-ts",
  from: fromIoTs,
  to: toIoTs,
  accepts: (codec, value) => codec.decode(value)._tag === "Right",
  guards: (codec, value) => codec.is(value),
  output: (codec, value) => codec.decode(value).right,
  build: {
    string: () => t.string,
    number: () => t.number,
    array: t.array,
    object: t.type,
    union: t.union,
    refine: t.refinement,
    optional: (codec) => t.union([codec, t.undefined]),
    transform: (codec, convert) => converted(codec, convert, oneWay),
    codec: converted,
    literal: t.literal,
    nullable: (codec) => t.union([codec, t.null]),
  },
};
