// The errors of three libraries in French, from one function that knows none of them.
import { Type } from "@sinclair/typebox";
import * as t from "io-ts";
import { fromIoTs } from "type-protocol/io-ts";
import { arrayOf, dict } from "type-protocol/nano";
import { explainIssues, fromForm, issuesByPath } from "type-protocol/tools";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import * as z from "zod";

const KINDS = {
  string: "un texte",
  number: "un nombre",
  boolean: "oui ou non",
  array: "une liste",
};
const FORMATS = { email: "une adresse e-mail", uri: "une URL" };

function inFrench({ code, reason }) {
  if (code === "missing") return "Ce champ est obligatoire";
  if (code === "unexpected") return "Ce champ est inconnu";
  switch (reason?.kind) {
    case "type":
      return `Il faut ${KINDS[reason.expected] ?? "une valeur d'un autre type"}`;
    case "literal":
      return `Choisissez parmi : ${reason.values.join(", ")}`;
    case "integer":
      return "Il faut un nombre entier";
    case "min":
      return `Il faut ${reason.exclusive ? "plus de" : "au moins"} ${reason.value}`;
    case "max":
      return `Il faut ${reason.exclusive ? "moins de" : "au plus"} ${reason.value}`;
    case "minLength":
      return `La longueur minimale est de ${reason.value}`;
    case "maxLength":
      return `La longueur maximale est de ${reason.value}`;
    case "format":
      return `Il faut ${FORMATS[reason.value] ?? `le format ${reason.value}`}`;
    default:
      return "Cette valeur n'est pas valide";
  }
}

const Order = dict({
  customer: fromZod(z.object({ email: z.email(), password: z.string().min(8) })),
  address: fromTypeBox(
    Type.Object({ city: Type.String({ minLength: 2 }), floor: Type.Integer({ minimum: 0 }) }),
  ),
  lines: arrayOf(fromIoTs(t.type({ size: t.keyof({ S: null, M: null }), qty: t.number }))),
});

const form = new URLSearchParams({
  "customer.email": "buyer",
  "customer.password": "secret",
  "address.city": "L",
  "address.floor": "-1",
  "lines[0].size": "XL",
  "lines[0].qty": "1,5",
  "lines[1].size": "S",
  "lines[1].qty": "",
});

const issues = explainIssues(fromForm(Order), form);
const messages = issuesByPath(issues.map((issue) => ({ ...issue, message: inFrench(issue) })));
for (const [field, texts] of Object.entries(messages))
  console.log(`${field} : ${texts.join(". ")}`);
