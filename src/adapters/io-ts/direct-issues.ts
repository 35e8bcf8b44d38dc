import type * as t from "io-ts";
import type { Issue } from "../../api/protocol.js";
import { hasKey, isObject, type Keyed } from "../../api/values.js";
import type { HostResult } from "../../core/host.js";
import { MAX_ISSUES } from "../../core/issues.js";
import { decodeIssues } from "./issues.js";
import { besideNone, tagGroupsOf } from "./read.js";
import { behindWrappers, type Codec } from "./schema.js";
import { Settled } from "./settled.js";
import { FULL_WORDING, invalid, tagIssue } from "./wording.js";

// Most errors lead straight through the value, by built-in containers. Their issues need none of
// the core's rules, which would take longer than `decode` did.

function isKeyed(value: unknown): value is Keyed {
  const hasItems = Array.isArray(value) || value instanceof Set || value instanceof Map;
  return isObject(value) && !hasItems;
}

/** `null` for the error of a member that is not to blame. `isAlone`: no other can repeat it. */
function directIssue(
  { context, value: refused }: t.ValidationError,
  root: unknown,
  isAlone: boolean,
): Issue | null | undefined {
  const path: PropertyKey[] = [];
  let value = root;
  let isMissing = false;
  for (let depth = 1; depth < context.length; depth++) {
    const outer = behindWrappers((context[depth - 1] as t.ContextEntry).type as Codec);
    const { key, actual } = context[depth] as t.ContextEntry;
    if (isMissing) return undefined;
    switch (outer._tag) {
      case "InterfaceType":
      case "PartialType":
        if (!isKeyed(value)) return undefined;
        isMissing = !hasKey(value, key);
        path.push(key);
        value = value[key];
        break;
      case "ArrayType":
      case "ReadonlyArrayType":
        if (!Array.isArray(value) || !(Number(key) < value.length)) return undefined;
        path.push(Number(key));
        value = value[Number(key)];
        break;
      case "IntersectionType":
        if (!isAlone) return undefined;
        break;
      case "UnionType": {
        const only = besideNone(outer.types);
        if (only >= 0 && only !== Number(key)) return null;
        if (only < 0 && !tagGroupsOf(outer)) return undefined;
        break;
      }
      default:
        return undefined;
    }
    if (!Object.is(value, actual)) return undefined;
  }
  const codec = context[context.length - 1]?.type as Codec | undefined;
  if (!codec || !Object.is(refused, value)) return undefined;
  const atTag = tagIssue(value, codec);
  if (atTag && !isKeyed(value)) return undefined;
  if (atTag) return { path: path.concat(atTag.path), message: atTag.message, code: atTag.code };
  return { path, message: invalid(value, codec), code: isMissing ? "missing" : "invalid" };
}

/** `undefined` unless all errors are plain. */
function directIssues(errors: t.Errors, root: unknown): Issue[] | undefined {
  const issues: Issue[] = [];
  let last: t.Context | undefined;
  for (const error of errors) {
    // A custom codec may have a message, or several errors at one place.
    if (error.message !== undefined || error.context === last) return undefined;
    last = error.context;
    const issue = directIssue(error, root, errors.length === 1);
    if (issue === undefined) return undefined;
    if (issue && issues.push(issue) === MAX_ISSUES) break;
  }
  return issues.length > 0 ? issues : undefined;
}

/** What a decoder has given, with the issues that the full adapter finds. */
export function resultOf(decoded: t.Validation<unknown>, value: unknown): HostResult<Codec> {
  if (decoded._tag !== "Left") return { value: decoded.right };
  const direct = directIssues(decoded.left, value);
  return {
    issues: direct
      ? new Settled(direct)
      : decodeIssues(decoded.left, { value, word: FULL_WORDING }),
  };
}
