import { cached } from "../api/values.js";
import { HOSTS } from "../command/hosts.js";
import type { Part } from "../translate/zod/plan.js";
import { brandsOf } from "./brands.js";
import type { Codecs } from "./codecs.js";
import { printPlan, type Surroundings, type Todo } from "./expressions.js";
import { fromNullable, HELPERS, type HelperName } from "./helpers.js";
import { type Idiom, idiomsFor } from "./idioms.js";
import { pascalCase, scope } from "./names.js";
import { keysOf, originsIn } from "./origins.js";
import { outlineOf } from "./outline.js";
import type { Export, Source } from "./source.js";
import { inferredType } from "./static-types.js";
import { isIdentifier, quote, spell } from "./text.js";

export interface Style {
  /** TypeScript, or the same code without types. */
  readonly isTyped: boolean;
  /** The specifier to import a package by. */
  locate(name: string): string;
  /** The specifier of the old module. */
  readonly old: string;
}

export interface Printed {
  readonly text: string;
  /** What each export borrows from the old module, also through the constants that it refers to. */
  readonly todos: ReadonlyMap<Export, readonly Todo[]>;
  readonly idioms: ReadonlySet<Idiom>;
}

const KEEPS_KEYS = `// The objects here keep unknown keys, as the old ones did, and pass them on, also in a response.
// To drop such keys, write z.object for z.looseObject, or migrate with --idiomatic.`;
const SOME_KEEP_KEYS = `// A z.looseObject here still keeps unknown keys. Either its author asked for that, or it is in a
// union, where z.object would drop the keys of a later member.`;

const HELPER_NAMES = Object.keys(HELPERS) as HelperName[];
const importsOf = (helpers: readonly HelperName[]): string[] =>
  [...new Set(helpers.flatMap((name) => HELPERS[name].imports))].sort();
const IMPORTED = [
  ...["z", "old", "toZod", "OldType", "fieldOf", "fromNullable"],
  ...importsOf(HELPER_NAMES),
  ...HOSTS.map(({ local }) => local),
];

function printImports(source: Source, needs: Surroundings["needs"], style: Style): string {
  const from = (name: string): string => `from ${quote(style.locate(name))};`;
  const lines = [`import * as z ${from("zod")}`];
  const hosts = HOSTS.filter((host) => needs.has(host));
  if (hosts.length === 0) return lines.join("\n");

  const helpers = HELPER_NAMES.filter((name) => needs.has(name));
  const imports = new Map([["type-protocol", new Set(importsOf(helpers))]]);
  for (const { entry, from: name, local } of hosts) {
    cached(imports, entry, () => new Set()).add(name === local ? name : `${name} as ${local}`);
  }
  if (helpers.length > 0 && style.isTyped)
    imports.get("type-protocol")?.add("type Type as OldType");
  for (const [entry, names] of imports) {
    if (names.size > 0) lines.push(`import { ${[...names].join(", ")} } ${from(entry)}`);
  }
  if (needs.has("toZod")) lines.push(`import { toZod } ${from("type-protocol/zod")}`);
  if (!source.isTyped) lines.push("// @ts-ignore The old module has no declarations.");
  lines.push(`import ${source.isDefaultImport ? "old" : "* as old"} from ${quote(style.old)};`);
  return lines.join("\n");
}

/** Plans the new module once, and gives a function that prints it. */
export function draftModule(
  source: Source,
  codecs: Codecs | undefined,
  isIdiomatic: boolean,
): (style: Style) => Printed {
  const outline = outlineOf(source.exports, codecs);
  const { constants, roots, isRecursive, below } = outline;
  const idioms = new Set<Idiom>();
  const resolve = isIdiomatic ? idiomsFor(outline.plans, outline.resolve, idioms) : outline.resolve;
  const originOf = originsIn(source.exports, (type) => codecs?.contentOf(type));
  const exported = new Map([...roots].map(([{ name }, part]) => [part, name]));

  function wishOf({ type }: Part): string {
    const brands = brandsOf(type);
    const own = (brands.length > 0 ? brands.at(-1) : type.name) ?? "";
    if (/^[A-Z]\w*$/.test(own)) return own;
    const origin = originOf(type);
    return pascalCase(
      `${origin.root.name.replace(/Schema$/, "")} ${keysOf(origin).at(-1) ?? "part"}`,
    );
  }

  // Exports choose first, and among them those that can keep their names.
  const claim = scope([...IMPORTED, ...HELPER_NAMES]);
  const rank = (part: Part): number =>
    exported.has(part) ? Number(!isIdentifier(exported.get(part) ?? "")) : 2;
  const names = new Map(
    constants
      .toSorted((a, b) => rank(a) - rank(b))
      .map((part) => [part, claim(exported.get(part) ?? wishOf(part))]),
  );

  function typeNameOf(part: Part): string | undefined {
    const name = names.get(part);
    return name && (exported.has(part) || isRecursive(part) ? name : `z.infer<typeof ${name}>`);
  }

  return (style) => {
    const typed = (text: string): string => (style.isTyped ? text : "");
    const defined = new Map<Part, readonly Todo[]>();
    const module: Surroundings = {
      printer: { spell, typed },
      hasOldTypes: source.isTyped,
      needs: new Set(),
      originOf,
      resolve,
      nameOf: (part) => names.get(part),
      isDefined: (part) => defined.has(part),
    };

    function printConstant(part: Part): string {
      const [name, publicName] = [names.get(part) ?? "", exported.get(part)];
      const { text, comments, todos } = printPlan(part.plan(), name, module);
      defined.set(part, todos);
      const prefix = name === publicName ? "export " : "";
      const lines = [`${comments}${prefix}const ${name} = ${text};`];
      if (style.isTyped && (publicName !== undefined || isRecursive(part))) {
        const type = isRecursive(part)
          ? inferredType(part.plan(), name, typeNameOf, resolve)
          : `z.infer<typeof ${name}>`;
        lines.push(`${prefix}type ${name} = ${type};`);
      }
      if (publicName !== undefined && !prefix) {
        lines.push(
          `export { ${name} as ${isIdentifier(publicName) ? publicName : quote(publicName)} };`,
        );
      }
      return lines.join("\n");
    }

    const body = constants.map(printConstant);
    const helpers = HELPER_NAMES.filter((name) => module.needs.has(name)).map((name) =>
      HELPERS[name].source(typed),
    );
    const todosOf = (part: Part): Todo[] =>
      [...new Set([part, ...below(part)])].flatMap((own) => defined.get(own) ?? []);
    const paragraphs = [
      module.needs.has("looseObject") && (isIdiomatic ? SOME_KEEP_KEYS : KEEPS_KEYS),
      printImports(source, module.needs, style),
      module.needs.has("fromNullable") && fromNullable(typed),
      ...body,
      ...helpers,
    ];
    return {
      text: `${paragraphs.filter(Boolean).join("\n\n")}\n`,
      idioms,
      todos: new Map([...roots].map(([root, part]) => [root, todosOf(part)])),
    };
  };
}
