// Each loads one library, so that a contender's process holds no other.

export const libraries = {
  async zod() {
    const [z, { fromZod }] = await Promise.all([import("zod"), import("type-protocol/zod")]);
    return { z, kit: zodKit(z), from: fromZod };
  },
  async mini() {
    const [z, { fromZod }] = await Promise.all([
      import("zod/mini"),
      import("type-protocol/zod-mini"),
    ]);
    return { z, kit: zodKit(z), from: fromZod };
  },
  async zod3() {
    const [z, { fromZod }] = await Promise.all([import("zod3"), import("type-protocol/zod3")]);
    return { z, kit: zodKit(z), from: fromZod };
  },
  async ioTs() {
    const t = await import("io-ts");
    const kit = {
      string: () => t.string,
      number: () => t.number,
      boolean: () => t.boolean,
      object: t.type,
      array: t.array,
      literal: t.literal,
      tagged: t.union,
    };
    const { failure } = await import("io-ts/lib/PathReporter.js");
    return { t, failure, kit, from: (await import("type-protocol/io-ts")).fromIoTs };
  },
  async typebox() {
    const { Type } = await import("@sinclair/typebox");
    const { TypeCompiler } = await import("@sinclair/typebox/compiler");
    const { fromTypeBox } = await import("type-protocol/typebox");
    return { kit: typeBoxKit(Type), compile: TypeCompiler.Compile, from: fromTypeBox };
  },
  async typebox1() {
    const { Compile } = await import("typebox/compile");
    const { fromTypeBox } = await import("type-protocol/typebox1");
    return { kit: typeBoxKit(await import("typebox")), compile: Compile, from: fromTypeBox };
  },
  async nano() {
    const nano = await import("type-protocol/nano");
    const kit = {
      string: () => nano.Str,
      number: () => nano.Num,
      boolean: () => nano.Bool,
      object: nano.dict,
    };
    return { nano, kit, from: (type) => type };
  },
  async valibot() {
    const v = await import("valibot");
    return { v, kit: v, from: (await import("type-protocol/valibot")).fromValibot };
  },
  async effect() {
    const Schema = await import("effect/Schema");
    const kit = {
      string: () => Schema.String,
      number: () => Schema.Number,
      boolean: () => Schema.Boolean,
      object: Schema.Struct,
      array: Schema.Array,
    };
    return { Schema, kit, from: (await import("type-protocol/effect")).fromEffect };
  },
  async arktype() {
    const { type, match } = await import("arktype");
    const kit = {
      string: () => "string",
      number: () => "number",
      boolean: () => "boolean",
      object: type,
    };
    return { kit, match };
  },
};

function typeBoxKit(Type) {
  return {
    string: Type.String,
    number: Type.Number,
    boolean: Type.Boolean,
    object: Type.Object,
    array: Type.Array,
    literal: Type.Literal,
    tagged: Type.Union,
  };
}

function zodKit(z) {
  return { ...z, tagged: (members) => z.discriminatedUnion("kind", members) };
}
