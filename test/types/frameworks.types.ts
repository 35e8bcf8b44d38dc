import { Type } from "@sinclair/typebox";
import Fastify from "fastify";
import * as t from "io-ts";
import { DateFromISOString } from "io-ts-types";
import { type TypeProtocolProvider, typeProtocol } from "type-protocol/fastify";
import { fromIoTs } from "type-protocol/io-ts";
import { dict, Int, IntLike } from "type-protocol/nano";
import { explainIssues, type FormInput, fromForm, issuesByPath } from "type-protocol/tools";
import { fromTypeBox } from "type-protocol/typebox";
import * as z from "zod";
import { sidesOf, typeOf } from "./expect.js";

const Page = fromForm(dict({ page: IntLike }));
sidesOf(Page).is<[{ page: number }, { page: number }, FormInput | { page: number | string }]>();
typeOf(fromForm(z.object({ a: z.string().transform(Number) })).coerce({})).is<{ a: number }>();
[new URLSearchParams(), new FormData(), process.env] satisfies FormInput[];
// @ts-expect-error: only a form's own entries are read as one
new URLSearchParams().entries() satisfies FormInput;
// @ts-expect-error: a TypeBox schema needs its adapter
fromForm(Type.String());

const [issue] = explainIssues(Page, {});
if (issue?.reason?.kind === "minLength") typeOf(issue.reason.value).is<number>();
if (issue?.reason?.kind === "literal") typeOf(issue.reason.values).is<readonly unknown[]>();
if (issue?.reason?.kind === "type") issue.reason.expected satisfies string;
// @ts-expect-error: only some reasons have a value
issue?.reason?.value;
typeOf(issuesByPath(Page.validate({}).issues)).is<Record<string, string[]>>();

const app = Fastify().withTypeProvider<TypeProtocolProvider>();
await app.register(typeProtocol);

const Event = fromIoTs(t.type({ at: DateFromISOString }));
const schema = {
  params: dict({ id: Int }),
  querystring: z.object({ page: z.number().default(1) }),
  headers: fromTypeBox(Type.Object({ "X-Try": Type.Number() })),
  body: Event,
  response: { 200: Event, 404: z.object({ why: z.string() }) },
};

app.put("/:id", { schema }, async ({ params, query, headers, body }, reply) => {
  typeOf(params).is<{ id: number }>();
  typeOf(query).is<{ page: number }>();
  typeOf(headers["x-try"]).is<number>();
  typeOf(body).is<{ at: Date }>();
  reply.code(404).send({ why: "gone" });
  // @ts-expect-error: that is the type of another status
  reply.code(404).send(body);
  return body;
});
// @ts-expect-error: a handler gives the output, which the plugin encodes
app.put("/:id", { schema }, async () => ({ at: "2026-03-04" }));
app.post("/", { schema: { body: { type: "object" } } }, async ({ body }) => {
  typeOf(body).is<unknown>();
});

const Plain = Type.Object({ id: Type.Number(), tag: Type.Optional(Type.String()) });
app.get("/:id", { schema: { params: Plain, response: { 200: Plain } } }, async ({ params }) => {
  typeOf(params).is<{ id: number; tag?: string }>();
  return params;
});
// @ts-expect-error: a plain TypeBox response has its static type too
app.get("/", { schema: { response: { 200: Plain } } }, async () => ({ id: "7" }));

const content = { "application/json": { schema: Event }, "text/plain": { schema: z.string() } };
app.post("/", { schema: { body: { content } } }, async ({ body }) => {
  typeOf(body).is<{ at: Date } | string>();
});
