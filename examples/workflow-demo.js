import { setTimeout } from "node:timers/promises";
import { Type } from "@sinclair/typebox";
import * as t from "io-ts";
import { fromIoTs } from "type-protocol/io-ts";
import { fromTypeBox } from "type-protocol/typebox";
import * as z from "zod";
import { Pause, Workflow } from "./workflow.js";

let polls = 0;

const steps = [
  {
    name: "request",
    context: z.object({ domain: z.hostname() }),
    run: ({ domain }) => ({ ticket: `ticket for ${domain}` }),
  },
  {
    name: "poll",
    context: fromIoTs(t.type({ ticket: t.string })),
    run: () => (++polls < 2 ? new Pause(10) : { serial: 7 }),
  },
  {
    name: "publish",
    manual: true,
    context: fromTypeBox(Type.Object({ serial: Type.Integer() })),
    run: () => ({ published: true }),
  },
];

const good = new Workflow(steps, { domain: "example.com" });
console.log(await good.start());
await setTimeout(50);
console.log(await good.wake());
console.log(await good.approve());

const bad = new Workflow(steps, { domain: 1 });
console.log(await bad.start(), bad.error.message);
