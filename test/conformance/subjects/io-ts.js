import * as t from "io-ts";
import { fromIoTs, toIoTs } from "type-protocol/io-ts";

const oneWay = () => {
  throw new Error("This conversion has no way back");
};

export default {
  name: "io-ts",
  from: fromIoTs,
  to: toIoTs,
  accepts: (codec, value) => codec.decode(value)._tag === "Right",
  guards: (codec, value) => codec.is(value),
  build: {
    string: () => t.string,
    number: () => t.number,
    array: t.array,
    object: t.type,
    union: t.union,
    refine: t.refinement,
    optional: (codec) => t.union([codec, t.undefined]),
    transform: (codec, convert) =>
      codec.pipe(
        new t.Type("Converted", t.number.is, (value) => t.success(convert(value)), oneWay),
      ),
  },
};
