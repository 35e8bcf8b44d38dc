import type { Issue as OwnIssue } from "../../api/protocol.js";
import type { Guest } from "../../engine/host.js";
import { after, type Dataset, type Issue, type PathItem, type Schema, schemaOf } from "./schema.js";

const TYPE = "constraint";

function issueOf({ path, message, code }: OwnIssue, root: unknown, expected: string): Issue {
  let value = root;
  const items = path.map((key, depth): PathItem => {
    const input = value;
    value = Object(input)[key];
    const isOfKey = code !== "invalid" && depth === path.length - 1;
    return { type: "unknown", origin: isOfKey ? "key" : "value", input, key, value };
  });
  const details = { input: value, received: typeof value };
  const place = items.length > 0 ? items : undefined;
  return { kind: "validation", type: TYPE, message, expected, path: place, ...details };
}

/** A schema can't tell whether its caller will wait, so that is said beforehand. */
export function embed(guest: Guest, async = false): Schema {
  const { name } = guest.type;
  const parse = async ? async (value: unknown) => guest.parseAsync(value) : guest.parse;
  return schemaOf({
    kind: "schema",
    type: TYPE,
    reference: () => embed(guest, async),
    expects: name,
    async,
    "~guest": guest.type,
    "~run": ({ value }: Dataset) =>
      after(parse(value), ({ value: output, issues }) =>
        issues
          ? { typed: false, value, issues: issues.map((issue) => issueOf(issue, value, name)) }
          : { typed: true, value: output },
      ),
  });
}
