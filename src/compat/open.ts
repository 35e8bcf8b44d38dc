import { describeIssue, showValue } from "../api/describe.js";
import { once } from "../api/values.js";
import { guess, NOTHING } from "../fast-check/values.js";
import type { Constraint } from "../index.js";
import {
  Any,
  arrayOf,
  dict,
  enumType,
  lazy,
  Never,
  Num,
  type Optional,
  optional,
  recordOf,
  Str,
  union,
  where,
} from "../nano/index.js";
import { FORMAT, type Snapshot, VERSION } from "./snapshot.js";
import { mapParts, type Samples, samples, type Term } from "./terms.js";

const formatOne = once(() => {
  const closed = (kinds: string, fields: Record<string, Constraint | Optional> = {}) =>
    dict({ kind: enumType(kinds.split(" ")), ...fields }, { rest: Never });
  const [flag, given, list] = [optional(enumType([true])), optional(Any), optional(arrayOf(Any))];
  const compiles = ({ source, flags }: Record<string, unknown>): boolean =>
    guess(() => new RegExp(`${source}`, `${flags}`)) !== NOTHING;
  const check = union([
    closed("min max", { value: Num, exclusive: flag }),
    closed("minLength maxLength", { value: Num, unit: optional(enumType(["utf16", "codePoint"])) }),
    closed("integer"),
    where(closed("pattern", { format: optional(Str), source: Str, flags: Str }), compiles),
    closed("format multipleOf refinement opaque exclusive whole", {
      label: Str,
      value: optional(Num),
      given,
    }),
  ]);
  const term: typeof closed = (kinds, fields) =>
    closed(kinds, { checks: optional(arrayOf(check)), took: list, refused: list, ...fields });
  const fill = enumType(["filled", "refused"]);
  const step = enumType(["trim", "trimStart", "trimEnd", "toLowerCase", "toUpperCase"]);
  const part: Constraint = lazy(() =>
    union([
      closed("ref", { name: Str }),
      term("any never string number boolean unread"),
      term("native opaque", { label: Str, given }),
      term("literal", { values: arrayOf(Any) }),
      term("union intersection", { members: arrayOf(part) }),
      term("array object", {
        fields: optional(
          arrayOf(
            dict(
              { key: Str, optional: flag, default: optional(fill), type: part },
              { rest: Never },
            ),
          ),
        ),
        key: optional(part),
        item: optional(part),
        rest: optional(enumType(["keep", "strip"])),
        open: flag,
        lenient: flag,
      }),
      term("conversion", {
        given,
        label: Str,
        wider: flag,
        steps: optional(arrayOf(step)),
        input: optional(part),
        output: optional(part),
      }),
    ]),
  );
  return dict({ exports: recordOf(Str, part), parts: recordOf(Str, part) });
});

export const isSnapshot = (value: unknown): value is Snapshot => Object(value).format === FORMAT;

type Stored = (Term & Samples) | { kind: "ref"; name: string };

/** The terms of a snapshot, by export. `what` names it in an error. */
export function open(snapshot: unknown, what: string): Map<string, Term> {
  const damaged = (cause: string): Error => new TypeError(`${what} is damaged: ${cause}`);
  if (!isSnapshot(snapshot))
    throw new TypeError(`${what} is no snapshot: its format is not "${FORMAT}"`);
  if (typeof snapshot.version === "number" && snapshot.version > VERSION) {
    throw new TypeError(
      `${what} has format version ${snapshot.version}, which is newer than the ${VERSION} that this release reads. Upgrade type-protocol`,
    );
  }
  if (snapshot.version !== VERSION) throw damaged(`its version is ${showValue(snapshot.version)}`);
  const [issue] = formatOne().validate(snapshot).issues ?? [];
  if (issue) throw damaged(describeIssue(issue));

  const [exports, parts] = [snapshot.exports, snapshot.parts].map(Object.entries) as [
    [string, Stored][],
    [string, Stored][],
  ];
  const named = new Map(
    [...parts, ...exports]
      .filter(([, { kind }]) => kind !== "ref")
      .map(([name]) => [name, {} as Term]),
  );
  function termOf(stored: Stored, term = {} as Term): Term {
    if (stored.kind === "ref") {
      const target = named.get(stored.name);
      if (!target) throw damaged(`it has no part ${showValue(stored.name)}`);
      return target;
    }
    const { took, refused, ...own } = stored;
    if (took || refused) samples.set(term, { took, refused });
    return Object.assign(
      term,
      mapParts(own as Term, (part) => termOf(part)),
    );
  }
  for (const [name, stored] of parts) termOf(stored, named.get(name));
  return new Map(exports.map(([name, stored]) => [name, termOf(stored, named.get(name))]));
}
