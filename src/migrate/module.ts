import { HOSTS } from "../command/hosts.js";
import type { Part } from "../translate/zod/plan.js";
import { printPlan, type Surroundings, type Todo } from "./expressions.js";
import { HELPERS, type HelperName } from "./helpers.js";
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
}

const HELPER_NAMES = Object.keys(HELPERS) as HelperName[];
const importsOf = (helpers: readonly HelperName[]): string[] =>
  [...new Set(helpers.flatMap((name) => HELPERS[name].imports))].sort();
const IMPORTED = [
  ...["z", "old", "toZod", "OldType"],
  ...importsOf(HELPER_NAMES),
  ...HOSTS.map(({ local }) => local),
];

function printImports(source: Source, needs: Surroundings["needs"], style: Style): string {
  const from = (name: string): string => `from ${quote(style.locate(name))};`;
  const lines = [`import * as z ${from("zod")}`];
  const hosts = HOSTS.filter((host) => needs.has(host));
  if (hosts.length === 0) return lines.join("\n");

  const helpers = HELPER_NAMES.filter((name) => needs.has(name));
  const core = [
    ...importsOf(helpers),
    ...(helpers.length > 0 && style.isTyped ? ["type Type as OldType"] : []),
  ];
  if (core.length > 0) lines.push(`import { ${core.join(", ")} } ${from("type-protocol")}`);
  for (const { entry, from: name, local } of hosts) {
    lines.push(`import { ${name === local ? name : `${name} as ${local}`} } ${from(entry)}`);
  }
  if (needs.has("toZod")) lines.push(`import { toZod } ${from("type-protocol/zod")}`);
  if (!source.isTyped) lines.push("// @ts-ignore The old module has no declarations.");
  lines.push(`import ${source.isDefaultImport ? "old" : "* as old"} from ${quote(style.old)};`);
  return lines.join("\n");
}

/** Plans the new module once, and gives a function that prints it. */
export function draftModule(source: Source): (style: Style) => Printed {
  const { constants, roots, resolve, isRecursive, below } = outlineOf(source.exports);
  const originOf = originsIn(source.exports);
  const exported = new Map([...roots].map(([{ name }, part]) => [part, name]));

  function wishOf({ type }: Part): string {
    if (/^[A-Z]\w*$/.test(type.name)) return type.name;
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
      const [name, publicName] = [names.get(part), exported.get(part)];
      const { text, comments, todos } = printPlan(part.plan(), module);
      defined.set(part, todos);
      const prefix = name === publicName ? "export " : "";
      const lines = [`${comments}${prefix}const ${name} = ${text};`];
      if (style.isTyped && (publicName !== undefined || isRecursive(part))) {
        const type = isRecursive(part)
          ? inferredType(part.plan(), typeNameOf)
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
    return {
      text: `${[printImports(source, module.needs, style), ...body, ...helpers].join("\n\n")}\n`,
      todos: new Map([...roots].map(([root, part]) => [root, todosOf(part)])),
    };
  };
}
