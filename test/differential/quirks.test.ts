import { readFileSync } from "node:fs";
import { configure } from "type-protocol";
import { describe, expect, it } from "vitest";
import { codegen } from "../support/helpers.js";
import { build, HOSTS, typeIn } from "./build.ts";
import { exactly } from "./json-schema.ts";
import { compareMistake } from "./mistakes.ts";
import { QUIRKS, quirksOf } from "./quirks.ts";
import { compareEncoding, compareVerdicts, trialsOf } from "./verdicts.ts";
import { WITNESSES } from "./witnesses.ts";

const unexcused = (compare) => (host, shape, value) =>
  compare(trialsOf(host, shape, build(HOSTS[host], shape))(value, () => false));

/** What the searches do with one case, by the answer that they compare. */
const COMPARISONS = {
  exception(host, shape, value) {
    configure({ codegen: false });
    try {
      typeIn(HOSTS[host], shape).validate(value);
    } finally {
      configure({ codegen });
    }
  },
  output: unexcused(compareVerdicts),
  encode: unexcused(compareEncoding),
  mistake: (host, shape, value) =>
    compareMistake(
      host,
      typeIn(HOSTS[host], shape),
      value,
      typeIn(HOSTS.nano, shape).issues(value),
    ),
  jsonSchema(host, shape, value) {
    const type = typeIn(HOSTS[host], shape);
    exactly(type, "draft-07")(value, type.validate(value));
  },
};

const entries = Object.entries(QUIRKS).flatMap(([answer, own]) =>
  Object.keys(own).map((name) => [name, answer]),
);

it("each quirk has a witness, and each witness a quirk", () => {
  expect(Object.keys(WITNESSES)).toEqual(entries.map(([name]) => name));
});

it("the witnesses import nothing of ours", () => {
  const text = readFileSync(new URL("witnesses.ts", import.meta.url), "utf8");
  expect(text).not.toMatch(/type-protocol|["']\.\.?\//);
});

describe.each(entries)("%s", (name, answer) => {
  const { host, shape, value, failure, alone } = WITNESSES[name] ?? {};

  it("is the only excuse for its witness", () => {
    expect(quirksOf(answer, host, shape, value)).toEqual([name]);
  });

  it("is needed, as the comparison fails there", async () => {
    expect(failure).toBeInstanceOf(RegExp);
    await expect(async () => COMPARISONS[answer](host, shape, value)).rejects.toThrow(failure);
  });

  it("shows without this package", async () => {
    expect.hasAssertions();
    await alone();
  });
});
