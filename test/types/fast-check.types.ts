import type fc from "fast-check";
import type { Result } from "type-protocol";
import { arbitrary, type Difference, findDifference, nearMisses } from "type-protocol/fast-check";
import { dict, IntLike, Str } from "type-protocol/nano";
import * as z from "zod";
import { typeOf } from "./expect.js";

const Length = z.string().transform((text) => text.length);

typeOf(arbitrary(Length)).is<fc.Arbitrary<string>>();
typeOf(arbitrary(dict({ age: IntLike }))).is<fc.Arbitrary<{ age: number | string }>>();
typeOf(nearMisses(Str)).is<fc.Arbitrary<unknown>>();

findDifference(Str, Str, { onSkip: (place) => place.startsWith("lines") });
// @ts-expect-error a place is a text
findDifference(Str, Str, { onSkip: (place: number) => place });

const difference = findDifference(Length, Str, { seed: 1, runs: 10 });
typeOf(difference).is<Difference<number, string> | undefined>();
typeOf(difference?.a).is<Result<number> | undefined>();

// @ts-expect-error: it is no type
arbitrary({});
// @ts-expect-error: the option is `runs`
findDifference(Str, Str, { numRuns: 10 });
