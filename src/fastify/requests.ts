import type { FastifyRequest, FastifySchemaValidationError } from "fastify";
import { isObject, type Keyed } from "../api/values.js";
import { fieldsOf, type Issue, type Result, shapeOf, type Type } from "../index.js";
import { isOneOf } from "../shapes/kinds.js";
import { explainIssues, fromForm, issuesByPath } from "../tools/index.js";
import { fillAdvised, postedEntries } from "./bodies.js";
import { alternativesOf } from "./members.js";
import { isForm, mediaTypeOf, type Use } from "./route-schema.js";

type Parse = (value: unknown, request: FastifyRequest) => Promise<Result<unknown>>;

async function parse(type: Type, value: unknown): Promise<Result<unknown>> {
  const result = await type.validateAsync(value);
  return result.issues ? { issues: explainIssues(type, value, result.issues) } : result;
}

const FORMS = ["application/x-www-form-urlencoded", "multipart/form-data"];

/** `fromForm` goes by the tag. A real one holds only text, and a real `Headers` no upper case. */
function posingAs(tag: "FormData" | "Headers", entries: readonly unknown[]): unknown {
  return { [Symbol.toStringTag]: tag, [Symbol.iterator]: () => entries.values() };
}

/** In a posted form, what is absent was not ticked. */
function bodyParser(type: Type): Parse {
  return async (body, { headers }) => {
    if (!isForm(type)) {
      fillAdvised(type, body);
      return parse(type, body);
    }
    const isPosted = FORMS.includes(mediaTypeOf(headers["content-type"])) && isObject(body);
    if (!isPosted) return parse(type, body);
    if (body instanceof URLSearchParams) return parse(type, posingAs("FormData", [...body]));
    return parse(
      type,
      Symbol.iterator in body ? body : posingAs("FormData", await postedEntries(body, type)),
    );
  };
}

function isList(type: Type): boolean {
  const shapes = alternativesOf(type).map(shapeOf);
  const kinds = shapes.map(({ kind }) => kind).filter((kind) => kind !== "literal");
  return kinds.length > 0 && kinds.every((kind) => isOneOf(kind, "array", "set", "tuple"));
}

/** Node gives names in lower case, and joins the values of a repeated header with commas. */
function headerParser(type: Type): Parse {
  const form = fromForm(type);
  const fields = new Map(
    alternativesOf(type)
      .flatMap((member) => fieldsOf(member) ?? [])
      .map(({ key, type: own }) => [key.toLowerCase(), { key, splits: isList(own) }]),
  );
  return async (headers) => {
    const entries = Object.entries(headers as Keyed).map(([name, text]) => {
      const { key = name, splits = false } = fields.get(name) ?? {};
      return [
        key,
        splits && typeof text === "string" ? text.split(",").map((item) => item.trim()) : text,
      ];
    });
    const result = await parse(form, posingAs("Headers", entries));
    if (result.issues || !isObject(result.value)) return result;
    // These are laid over the raw headers, where a blank one that counts as absent would show.
    const kept = Object.entries(headers as Keyed).map(([name, text]) => [
      name,
      fields.has(name) && text === "" ? undefined : text,
    ]);
    const outputs = Object.entries(result.value).map(([key, own]) => [key.toLowerCase(), own]);
    return { value: Object.fromEntries([...kept, ...outputs]) };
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

/** Once they are assigned, Fastify gives a new copy of the headers each time, and writes are lost. */
function setHeaders(request: FastifyRequest, given: unknown): void {
  let headers: Keyed;
  const set = (own: unknown): void => {
    headers = { ...request.raw.headers, ...(own as Keyed) };
  };
  set(given);
  Object.defineProperty(request, "headers", { get: () => headers, set, configurable: true });
}

/** Replaces each typed part of a request by its output, or refuses them all in one error. */
export function requestHook(uses: readonly Use[]): (request: FastifyRequest) => Promise<void> {
  const parsers = uses.map((use) => ({ ...use, parser: parserFor(use) }));
  return async (request) => {
    const issues: Issue[] = [];
    for (const { part, mediaType, parser } of parsers) {
      if (mediaType && mediaTypeOf(mediaType) !== mediaTypeOf(request.headers["content-type"]))
        continue;
      const key = part === "querystring" ? "query" : (part as "params" | "body" | "headers");
      const result = await parser(request[key], request);
      if (!result.issues && key === "headers") setHeaders(request, result.value);
      else if (!result.issues) Object.assign(request, { [key]: result.value });
      for (const own of result.issues ?? []) issues.push({ ...own, path: [part, ...own.path] });
    }
    if (issues.length === 0) return;
    if (!request.routeOptions.attachValidation) throw refusal(issues);
    request.validationError = refusal(issues);
  };
}
