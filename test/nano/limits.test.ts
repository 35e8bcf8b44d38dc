import { expect, it } from "vitest";
import { node } from "../support/helpers.js";

it("the limits hold under a 512 MB heap", () => {
  const { status, stdout, stderr } = node("--max-old-space-size=512", "test/nano/limits.check.js");
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/pass [1-9]/);
});
