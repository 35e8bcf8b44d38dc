import { cached, isDict, isObject, type Keyed } from "../../api/values.js";
import type { HostBranch, HostIssue } from "../../core/host.js";
import { absenceOf, type Tree } from "../../shapes/tree.js";
import { type Kind, originOf, provedKindOf, SINGLETONS } from "./codecs.js";
import { guestOn } from "./embed.js";
import { issuesByDecoding, type Path } from "./issues.js";
import { readCodec, tagGroupsOf } from "./read.js";
import type { Codec } from "./schema.js";
import { Settled } from "./settled.js";
import { authorsMessages, FULL_WORDING, invalid, tagIssue, unionMessage } from "./wording.js";

type Issues = Generator<HostIssue<Codec>>;

/** By union and value. Its members may share a recursive part, which is explained only once. */
type Unions = Map<readonly Codec[], Map<unknown, readonly HostBranch<Codec>[]>>;

function* unionIssues(
  members: readonly Codec[],
  value: unknown,
  path: Path,
  label: Codec,
  unions: Unions,
): Issues {
  const reasons: string[] = [];
  const branches = members.map((member) => {
    // `withMessage` keeps a codec's guard and replaces its decoder.
    const decoded = originOf(member, "validate")?.trust === "replaced" && member.decode(value);
    const words = decoded && decoded._tag === "Left" ? authorsMessages(decoded.left, 0) : [];
    reasons.push(...words);
    // A list of choices must not take the place of an author's words.
    const isWorded = words.length > 0 && readCodec(member, "check").kind === "literal";
    return { schema: isWorded ? undefined : member, issues: guardIssues(unions, member, value) };
  });
  const known = cached(unions, members, () => new Map());
  const message = unionMessage(value, label, reasons);
  yield {
    path,
    message,
    branches: isObject(value) ? cached(known, value, () => branches) : branches,
  };
}

function* taggedIssues(
  union: Codec,
  value: unknown,
  path: Path,
  label: Codec,
  unions: Unions,
): Issues {
  const issue = tagIssue(value, union);
  if (issue) return yield { ...issue, path: [...path, ...issue.path] };
  const picks = (tags: unknown[]): boolean => tags.includes((value as Keyed)[union.tag]);
  const member = isDict(value) && union.types[tagGroupsOf(union)?.findIndex(picks) ?? -1];
  yield* member
    ? guardIssues(unions, member, value, path)
    : [{ path, message: invalid(value, label) }];
}

/** The issues inside a container. There are none if the value is not one of its kind. */
function* partIssues(
  tree: Tree<Codec>,
  kind: Kind,
  value: unknown,
  path: Path,
  unions: Unions,
): Issues {
  if (Array.isArray(value)) {
    if (tree.kind === "array") {
      for (const [index, item] of value.entries()) {
        if (index in value) yield* guardIssues(unions, tree.item, item, [...path, index]);
      }
    } else if (tree.kind === "tuple" && value.length === tree.items.length) {
      for (const [index, part] of tree.items.entries()) {
        yield* guardIssues(unions, part, value[index], [...path, index]);
      }
    }
  } else if (isObject(value) && tree.kind === "record") {
    for (const key of Object.keys(value)) {
      if (tree.key.is(key)) yield* guardIssues(unions, tree.value, value[key], [...path, key]);
      else if (!tree.others) yield* guardIssues(unions, tree.key, key, [...path, key]);
    }
  } else if (isObject(value) && tree.kind === "object") {
    for (const field of tree.fields) {
      const { key, type } = field;
      const item = value[key];
      if (item === undefined && kind === "partial") continue;
      if (item === undefined && absenceOf(field) !== "asked" && !Object.hasOwn(value, key)) {
        const [own] = guardIssues(unions, type, item);
        const message = own?.message ?? invalid(item, type);
        yield { path: [...path, key], message, code: "missing" };
      } else yield* guardIssues(unions, type, item, [...path, key]);
    }
  }
}

/**
 * Why `is` fails. `decode` can't tell: it takes other values, even where nothing converts.
 * `label` is the outermost wrapper, whose name io-ts would report.
 */
function* guardIssues(
  unions: Unions,
  codec: Codec,
  value: unknown,
  path: Path = [],
  label = codec,
): Issues {
  if (codec.is(value)) return;
  const guest = guestOn(codec, "validate") && guestOn(codec, "check");
  if (guest) {
    for (const issue of guest.type.issues(value)) {
      yield { ...issue, path: [...path, ...issue.path] };
    }
    return;
  }
  const kind = provedKindOf(codec, "validate");
  if (!kind) return yield* issuesByDecoding(codec, value, path, label, FULL_WORDING);
  if (kind === "taggedUnion") return yield* taggedIssues(codec, value, path, label, unions);

  const tree = readCodec(codec, "check");
  if (tree.kind === "wrapper" && !tree.inner.is(value)) {
    return yield* guardIssues(unions, tree.inner, value, path, label);
  }
  if (tree.kind === "union" && kind === "union") {
    return yield* unionIssues(tree.members, value, path, label, unions);
  }
  if (tree.kind === "intersection") {
    for (const member of tree.members) yield* guardIssues(unions, member, value, path);
    return;
  }
  let found = false;
  for (const issue of partIssues(tree, kind, value, path, unions)) {
    found = true;
    yield issue;
  }
  if (!found) yield { path, message: invalid(value, label) };
}

function hasNoParts(codec: Codec): boolean {
  const kind = provedKindOf(codec, "validate");
  if (kind === "refinement") return hasNoParts(codec.type);
  return kind !== undefined && (kind in SINGLETONS || kind === "literal" || kind === "keyof");
}

/** The issues of a value that `is` has refused. */
export function explain(codec: Codec, value: unknown): Iterable<HostIssue<Codec>> {
  return hasNoParts(codec)
    ? new Settled([{ path: [], message: invalid(value, codec), code: "invalid" }])
    : guardIssues(new Map(), codec, value);
}
