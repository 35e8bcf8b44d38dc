import type { Type } from "../../api/protocol.js";
import { holdsCodec, mayEncode } from "../../shapes/codecs.js";
import { type Encoder, shapeIn } from "../../shapes/parts.js";
import { leadsTo } from "../../shapes/search.js";
import { guestDecoders, sourceDecoders } from "./embed.js";
import { type Dialect, partsOf, type Schema } from "./schema.js";
import type { Site } from "./sites.js";

/** What stands under these only judges a value, or is used by way of a reference. */
const IDLE = /^(not|if|contains|propertyNames|\$defs|definitions)$/;

/** What one version of TypeBox does with its authors' encoders. */
export function encodersOf(dialect: Dialect): {
  /** Whether TypeBox would pass an encoder by, somewhere in a schema. */
  skipsOne(site: Site): boolean;
  encoderOf(site: Site, type: Type): Encoder;
} {
  const partsUnder = ({ schema }: Site): (readonly [keyword: string, part: Schema])[] =>
    (dialect.guestOf(schema) ? [] : Object.keys(schema))
      .filter((keyword) => !IDLE.test(keyword))
      .flatMap((keyword) =>
        partsOf({ [keyword]: schema[keyword] }, dialect).map((part) => [keyword, part] as const),
      );
  const next = (site: Site): Site[] =>
    [...partsUnder(site).map(([, part]) => site.part(part)), site.target() ?? []]
      .flat()
      .filter(({ converts }) => converts);

  const isCodec = ({ schema }: Site): boolean => {
    const decoder = dialect.decoderOf(schema);
    if (!decoder || dialect.onlyDecodes(schema)) return false;
    const source = guestDecoders.has(decoder)
      ? dialect.guestOf(schema)?.type
      : sourceDecoders.get(decoder);
    return !source || holdsCodec(source);
  };
  const hasCodec = leadsTo(isCodec, next);

  const skipsHere = (site: Site): boolean => {
    const converts = (part: Schema): boolean => hasCodec(site.part(part));
    return partsUnder(site).some(
      ([keyword, part]) =>
        converts(part) && !dialect.encodesUnder(site.schema, keyword, part, converts),
    );
  };
  const skipsOne = leadsTo(skipsHere, next);

  return {
    skipsOne,
    encoderOf(site, type) {
      const showsCodec =
        shapeIn(type).kind === "union" &&
        partsUnder(site).some(
          ([keyword, part]) => keyword === "anyOf" && hasCodec(site.part(part)),
        );
      // Its shape may not show all its parts.
      if (isCodec(site) || (mayEncode(type) && hasCodec(site) && !showsCodec)) return "own";
      return dialect.onlyDecodes(site.schema) ? "none" : "parts";
    },
  };
}
