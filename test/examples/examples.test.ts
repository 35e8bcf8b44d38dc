import { realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { classType, Int, Num, type, where } from "type-protocol/nano";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { describeFile, RealPath } from "../../examples/real-path.js";
import { Serialiser } from "../../examples/serialiser.js";
import { Pause, Workflow } from "../../examples/workflow.js";
import { node, scratchFolder } from "../support/helpers.js";

it.each([
  [
    "order",
    /^accepted: {"id":1042,.*\nrefused:\n {2}customer\.email .*\n {2}address\.city \(missing\).*\n {2}lines\.1\.qty /,
  ],
  ["serialiser-demo", /"total":"12900".*\nInvoice {.*total: 12900n/s],
  [
    "redact-demo",
    /^{"email":"ada@example.com","password":"\[redacted\]","cards":\[{"holder":"Ada","number":"\[redacted\]"}\],"tracking":"\[redacted\]"}\n$/,
  ],
  ["workflow-demo", /^pause\nmanual\nfinished\nexception domain: /],
])("%s runs", (name, output) => {
  expect(node(`examples/${name}.js`)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(output),
  });
});

it("one function words the errors of three hosts in French", () => {
  expect(node("examples/translated-errors.js").stdout.trim().split("\n")).toEqual([
    "customer.email : Il faut une adresse e-mail",
    "customer.password : La longueur minimale est de 8",
    "address.city : La longueur minimale est de 2",
    "address.floor : Il faut au moins 0",
    "lines[0].size : Choisissez parmi : S, M",
    "lines[0].qty : Il faut un nombre",
    "lines[1].qty : Ce champ est obligatoire",
  ]);
});

it("the serialiser finds each type's handler, and objects survive the round trip", () => {
  const [A, B] = [type((value) => value === "a"), type((value) => value === "b")];
  const tagged = (tag) => ({ pack: (value) => [tag, value], unpack: ([, value]) => value });
  const serialiser = new Serialiser()
    .register(A, tagged("A"))
    .register(B, tagged("B"))
    .register(Num, tagged("Num"))
    .register(Int, tagged("Int"))
    .register(classType(Date), { pack: Number, unpack: (ms) => new Date(ms) });
  class Row {
    static fields = {
      a: A,
      b: B,
      small: where(Int, (n) => n < 9),
      at: classType(Date),
      note: z.string(),
    };
    note = "";
  }
  const row = Object.assign(new Row(), { a: "a", b: "b", small: 1, at: new Date(5) });
  const text = serialiser.stringify(row);
  expect(JSON.parse(text)).toEqual({
    a: ["A", "a"],
    b: ["B", "b"],
    small: ["Int", 1],
    at: 5,
    note: "",
  });
  expect(serialiser.parse(Row, text)).toStrictEqual(row);
  expect(() => serialiser.parse(Row, text.replace(",1]", ",10]"))).toThrow("Value 10");
});

describe("the workflow runner", () => {
  it("pauses, wakes when it is time, and gives up after its retries", async () => {
    let now = 0;
    const run = vi.fn(() => new Pause(10));
    const flow = new Workflow([{ context: z.object({}), run, retries: 2 }], {}, () => now);
    const states = [await flow.start(), await flow.wake()];
    expect(run).toHaveBeenCalledTimes(1);
    for (now of [10, 20, 30]) states.push(await flow.wake());
    expect(states).toEqual(["pause", "pause", "pause", "retry_exceeded", "retry_exceeded"]);
    expect(run).toHaveBeenCalledTimes(3);
  });

  it("never hands a bad context to a step", async () => {
    const run = vi.fn();
    const first = { context: z.object({}), run: () => ({ n: flow.state }) };
    const flow = new Workflow([first, { context: z.object({ n: z.number() }), run }], {});
    expect([await flow.start(), flow.context, flow.error.issues[0].path, run.mock.calls]).toEqual([
      "exception",
      { n: "running" },
      ["n"],
      [],
    ]);
  });
});

describe("RealPath", () => {
  const folder = realpathSync(scratchFolder());
  const [file, link, dangling, loop] = ["file", "link", "dangling", "loop"].map((name) =>
    join(folder, name),
  );
  writeFileSync(file, "abc");
  symlinkSync(file, link);
  symlinkSync(join(folder, "nothing"), dangling);
  symlinkSync(loop, loop);

  it("follows links", () => {
    expect([RealPath.check(file), RealPath.check(link), describeFile(link)]).toEqual([
      true,
      false,
      `${file}: 3 bytes`,
    ]);
  });

  it("says why a path leads to no file", () => {
    const { status, stdout } = node("examples/real-path-demo.js", dangling, loop);
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/^Argument 1: .*a link dangles\nArgument 1: .*a loop of links\n$/),
    ]);
  });
});
