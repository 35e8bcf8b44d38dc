import * as n from "type-protocol/nano";
import { counted, isRoomy } from "./calls.ts";
import * as f from "./forms.ts";
import { CATALOGS } from "./hosts.ts";
import { asType, MIXED } from "./mixed.ts";
import * as p from "./pools.ts";

const isRoomyLater = counted("async", async (value) => isRoomy(value));
const sevenLater = counted("seven", async () => "7");

const guests = ["zod", "zod-mini", "zod3", "valibot", "effect"].map((name) => [
  `async refinement of ${name}`,
  asType(CATALOGS[name], CATALOGS[name].kinds["async refinement"]),
]);

const steps = {
  "async where": [f.later(f.same), ([a]) => n.where(a, isRoomyLater)],
  "async type": [f.later(f.leaf(p.JUNK)), () => n.type("Roomy", isRoomyLater)],
  "async default": [
    f.later(f.leaf([...p.COERCIBLES, undefined])),
    () => n.withDefault(n.IntLike, sevenLater),
  ],
  ...Object.fromEntries(guests),
};

/** The copies make it likely that a schema has several. */
const often = [1, 2, 3].flatMap((copy) =>
  Object.entries(steps).map(([kind, entry]) => [`${kind} ${copy}`, entry]),
);

const around = Object.entries(MIXED.kinds).filter(([kind]) => !/ of (?!zod$)[\w-]+$/.test(kind));

/** Nano and zod around each other, with async steps of every host that has them. */
export const WAITING = {
  ...MIXED,
  settlesInAnyOrder: true,
  kinds: Object.fromEntries([...around, ...often]),
};
