import { type } from "arktype";
import { fromArkType } from "type-protocol/arktype";
import { toValibot } from "type-protocol/valibot";
import * as v from "valibot";
import { redact } from "./redact.js";

const Card = type({ holder: "string", number: type("string").configure({ secret: true }) });

const Signup = v.object({
  email: v.pipe(v.string(), v.email()),
  password: v.pipe(v.string(), v.minLength(8), v.metadata({ secret: true })),
  cards: v.array(toValibot(fromArkType(Card))),
  tracking: v.custom(() => true),
});

const signup = {
  email: "ada@example.com",
  password: "correct horse",
  cards: [{ holder: "Ada", number: "4111111111111111" }],
  tracking: { cookie: "s3cr3t" },
};

console.log(JSON.stringify(redact(Signup, signup)));
