import { guess } from "../fast-check/values.js";

const PIECE = String.raw`\\.|\[(?:\\.|[^\]\\])*\]`;
/** A class or an escape, to be skipped, or else an innermost group that is repeated. */
const REPEATED = new RegExp(
  String.raw`${PIECE}|\((?:\?:)?((?:${PIECE}|[^()\\[])*)\)(?:[*+]|\{\d+,\})`,
  "gs",
);

/** A pattern that `backtracks` is tried on no longer text. */
export const LONGEST_TRIED = 15;

/**
 * Whether a pattern may take ages to refuse a long text, as `(\w+\.?)*` does: a repeated group takes
 * a run of one character both as one piece and as two.
 */
export function backtracks({ source, flags }: RegExp): boolean {
  return Array.from(source.matchAll(REPEATED), ([, body]) => body).some((body) => {
    const whole = body && guess(() => new RegExp(`^(?:${body})$`, flags.replace(/[gy]/g, "")));
    return (
      whole instanceof RegExp &&
      [..."aA0 "].some((own) => [1, 2].every((count) => whole.test(own.repeat(count))))
    );
  });
}
