import { showValue } from "../../api/describe.js";
import type { JsonSchema } from "../../api/keywords.js";
import { isDict, isObject } from "../../api/values.js";
import { escapeKey, isSource, parsePointer, type Source } from "../typebox/schema.js";

export function refuse(problem: string, place: string): never {
  throw new TypeError(`fromJsonSchema: ${problem}, at ${place}`);
}

/** The address of a document that has no `$id`. Nothing is ever fetched. */
const NOWHERE = "document:/";

/** The place of a table of schemas, whose keys are names and no keywords. */
const TABLE =
  /(?<!\/(properties|\$defs|definitions|schemas))\/(properties|\$defs|definitions|schemas)$/;
const DATA = /^(const|enum|default|examples?)$/;
const IN_OPENAPI = /^#\/(components\/schemas|definitions)\/.|\/(schema|itemSchema)(\/|$)/s;

interface Location {
  /** As a JSON Pointer. */
  readonly place: string;
  /** What its references are relative to. It has none if it is data. */
  readonly base: string | undefined;
}

/** A JSON Schema or an OpenAPI document: where each part lies, and what a reference names. */
export class Document {
  /** What stands beside a `$ref` is ignored. */
  readonly hidesSiblings: boolean;
  /** It names a dialect that has neither `nullable` nor exclusive bounds as flags. */
  readonly isModern: boolean;
  /** It has `unevaluatedProperties`, to which it matters where a key is listed. */
  readonly countsEvaluated: boolean;
  /** What each schema was found to say, for all pointers into the document. */
  readonly keywords = new Map<JsonSchema, JsonSchema>();
  readonly #isOpenApi: boolean;
  readonly #locations = new Map<object, Location>();
  readonly #addresses = new Map<string, JsonSchema>();

  constructor(root: JsonSchema) {
    const dialect = `${root.openapi ?? root.swagger ?? root.$schema}`;
    this.#isOpenApi = "openapi" in root || "swagger" in root;
    this.hidesSiblings = /^(2|3\.0)|draft-0[467]/.test(dialect);
    this.isModern = /^3\.[1-9]|draft-0[67]|draft\/20/.test(dialect);

    this.#addresses.set(NOWHERE, root);
    this.#note(root, "#", NOWHERE);
    for (const [outer, { place, base }] of this.#locations) {
      for (const [key, part] of Object.entries(outer)) {
        if (!isObject(part) || this.#locations.has(part)) continue;
        const isData = DATA.test(key) && !TABLE.test(place);
        this.#note(part, `${place}/${escapeKey(key)}`, isData ? undefined : base);
      }
    }
    this.countsEvaluated = [...this.#locations.keys()].some(
      (part) => "unevaluatedProperties" in part,
    );
  }

  #note(part: JsonSchema, place: string, outer: string | undefined): void {
    let base = outer;
    const names = [part.$id, ...[part.$anchor, part.$dynamicAnchor].map((own) => own && `#${own}`)];
    for (const name of names) {
      if (typeof name !== "string" || !base || !URL.canParse(name, base)) continue;
      const address = new URL(name, base).href.replace(/#$/, "");
      if (!this.#addresses.has(address)) this.#addresses.set(address, part);
      [base] = address.split("#");
    }
    this.#locations.set(part, { place, base });
  }

  placeOf(part: object): string {
    return (this.#locations.get(part) as Location).place;
  }

  /** The schema that a reference names, if it stands in `holder`. `what` is for the error. */
  resolve(reference: string, holder: JsonSchema, what: string): Source {
    const { place, base = NOWHERE } = this.#locations.get(holder) as Location;
    const fail: (problem: string) => never = (problem) =>
      refuse(`${what} ${JSON.stringify(reference)} ${problem}`, place);
    if (!URL.canParse(reference, base)) fail("is no valid address");
    const { href, hash } = new URL(reference, base);
    let target: unknown = this.#addresses.get(href.replace(/#(\/.*)?$/, ""));
    if (!target) {
      fail(
        reference.startsWith("#")
          ? "names no anchor"
          : "is remote, and nothing is fetched: bundle the document first",
      );
    }
    for (const key of hash.startsWith("#/") ? parsePointer(decoded(hash)) : []) {
      if (!isObject(target) || !Object.hasOwn(target, key))
        fail(`leads nowhere: there is no ${showValue(key)}`);
      target = target[key];
    }
    const found = isDict(target) && this.placeOf(target);
    const isMisplaced =
      found && (TABLE.test(found) || (this.#isOpenApi && !IN_OPENAPI.test(found)));
    if (!isSource(target) || isMisplaced)
      fail('leads to no schema, as "#/components/schemas/Pet" would');
    return target;
  }
}

/** A stray percent sign stays, as people write it in a key. */
function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
