import type { FastifyRequest, FastifySchemaValidationError } from "fastify";
import { fieldsOf, type Issue, type Result, shapeOf, type Type } from "../index.js";
import { explainIssues, fromForm, issuesByPath } from "../tools/index.js";
import { isObject, type Keyed, mediaTypeOf, type Use } from "./route-schema.js";

type Parse = (value: unknown, request: FastifyRequest) => Promise<Result<unknown>>;

async function parse(type: Type, value: unknown): Promise<Result<unknown>> {
  const result = await type.validateAsync(value);
  return result.issues ? { issues: explainIssues(type, value, result.issues) } : result;
}

const FORMS = ["application/x-www-form-urlencoded", "multipart/form-data"];

/** `fromForm` knows by this tag that what is absent was not ticked. A real one holds only text. */
function asFormData(body: Keyed): unknown {
  const entries = body instanceof URLSearchParams ? [...body] : Object.entries(body);
  return { [Symbol.toStringTag]: "FormData", [Symbol.iterator]: () => entries.values() };
}

function bodyParser(type: Type): Parse {
  const shape = shapeOf(type);
  if (shape.kind !== "conversion" || shape.via !== "form") return (body) => parse(type, body);
  return (body, { headers }) => {
    const isPosted = FORMS.includes(mediaTypeOf(headers["content-type"])) && isObject(body);
    const isUntagged = isPosted && (body instanceof URLSearchParams || !(Symbol.iterator in body));
    return parse(type, isUntagged ? asFormData(body) : body);
  };
}

/** Node gives names in lower case, and joins the values of a repeated header with commas. */
function headerParser(type: Type): Parse {
  const form = fromForm(type);
  const fields = new Map(fieldsOf(type)?.map((field) => [field.key.toLowerCase(), field]));
  return async (headers) => {
    const entries = Object.entries(headers as Keyed).map(([name, text]) => {
      const field = fields.get(name);
      const isList = field && typeof text === "string" && "item" in shapeOf(field.type);
      return [field?.key ?? name, isList ? text.split(",").map((item) => item.trim()) : text];
    });
    const result = await parse(form, Object.fromEntries(entries));
    if (result.issues || !isObject(result.value)) return result;
    const outputs = Object.entries(result.value);
    return { value: Object.fromEntries(outputs.map(([key, own]) => [key.toLowerCase(), own])) };
  };
}

function parserFor({ part, type }: Use): Parse {
  if (part === "headers") return headerParser(type);
  if (part === "body") return bodyParser(type);
  const form = fromForm(type);
  return (value) => parse(form, value);
}

/** As Ajv reports an error, for handlers that were written for it. */
function asAjv({ path: [, ...path], message, code }: Issue): FastifySchemaValidationError {
  const steps = path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`);
  return { keyword: code, instancePath: steps.join(""), schemaPath: "#", params: {}, message };
}

/** Each path begins with its part of the request. */
function refusal(issues: readonly Issue[]): NonNullable<FastifyRequest["validationError"]> {
  const lines = Object.entries(issuesByPath(issues)).flatMap(([name, messages]) =>
    messages.map((message) => `${name}: ${message}`),
  );
  return Object.assign(new Error(lines.join("; ")), {
    statusCode: 400,
    code: "FST_ERR_VALIDATION",
    validation: issues.map(asAjv),
    validationContext: String(issues[0]?.path[0]),
    issues,
  });
}

/** Replaces each typed part of a request by its output, or refuses them all in one error. */
export function requestHook(
  uses: readonly Use[],
  attachValidation: boolean,
): (request: FastifyRequest) => Promise<void> {
  const parsers = uses.map((use) => ({ ...use, parser: parserFor(use) }));
  return async (request) => {
    const issues: Issue[] = [];
    for (const { part, mediaType, parser } of parsers) {
      if (mediaType && mediaType !== mediaTypeOf(request.headers["content-type"])) continue;
      const key = part === "querystring" ? "query" : (part as "params" | "body" | "headers");
      const result = await parser(request[key], request);
      if (!result.issues) Object.assign(request, { [key]: result.value });
      for (const own of result.issues ?? []) issues.push({ ...own, path: [part, ...own.path] });
    }
    if (issues.length === 0) return;
    if (!attachValidation) throw refusal(issues);
    request.validationError = refusal(issues);
  };
}
