// workerd has other rules while modules load than in a handler: no randomness, but `new Function`.
import { arrayOf, dict, Int, type } from "type-protocol/nano";
import * as subjects from "../../conformance/subjects.js";
import { expectSame } from "./expect.js";

function define({ name, from, to, accepts, build }) {
  const Address = from(build.object({ city: build.string() }));
  const User = dict({ addresses: arrayOf(Address) });
  const Order = to && build.object({ lines: to(arrayOf(Int)) });

  return () => {
    const bad = { addresses: [{ city: 1 }] };
    expectSame(User.check({ addresses: [{ city: "Oslo" }] }), true, `${name}, a good value`);
    expectSame(User.check(bad), false, `${name}, a bad value`);
    expectSame(User.validate(bad).issues[0].path, ["addresses", 0, "city"], `${name}, the path`);
    if (!Order) return;
    const verdicts = [[1], [1.5]].map((lines) => accepts(Order, { lines }));
    expectSame(verdicts, [true, false], `${name}, as the host`);
  };
}

const anonymous = () => type((value) => value === 1);
const early = [anonymous(), anonymous()];

export const moduleLevelChecks = {
  "ids from module level and from later differ"() {
    expectSame(new Set([...early, anonymous()].map(({ id }) => id)).size, 3, "distinct ids");
  },
};

for (const subject of Object.values(subjects)) {
  const used = define(subject);
  used();
  moduleLevelChecks[`${subject.name}, first used at module level`] = used;
  moduleLevelChecks[`${subject.name}, defined at module level and used later`] = define(subject);
}
