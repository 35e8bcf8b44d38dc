// For the runtimes that have Node's modules.
import Fastify from "fastify";
import { typeProtocol } from "type-protocol/fastify";
import { Int, struct } from "type-protocol/nano";
import { expectSame } from "./expect.js";

export const serverChecks = {
  async "the Fastify plugin"() {
    const Page = struct({ page: Int });
    const app = await Fastify().register(typeProtocol);
    const schema = { querystring: Page, response: { 200: Page } };
    app.get("/", { schema }, async ({ query }) => ({ page: query.page + 1, secret: "dropped" }));
    expectSame((await app.inject("/?page=2")).json(), { page: 3 }, "a good query");
    expectSame((await app.inject("/?page=x")).statusCode, 400, "a bad query");
    await app.close();
  },
};
