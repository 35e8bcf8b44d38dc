// What both versions ask of a type's input and output, to choose the static kind of its schema.

type Same<A, B> =
  (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

type Alike<In, Out> = [In, Out] extends [Out, In]
  ? [keyof In, keyof Out] extends [keyof Out, keyof In]
    ? true
    : false
  : false;

export type Defined<Value> = unknown extends Value ? unknown : Exclude<Value, undefined>;

type Primitive = string | number | boolean | bigint | symbol | null | undefined;
type Method = (...args: never) => unknown;
type IsUnion<Each, All = Each> = Each extends unknown ? Exclude<Same<Each, All>, true> : never;

/** The listed keys, without brands and index signatures, which an empty object satisfies. */
export type Listed<Value> = {
  [Key in keyof Value as Record<never, never> extends Record<Key, never>
    ? never
    : Exclude<Key, symbol>]: Value[Key];
};

type Known<Value> = unknown extends Value ? never : Value;
type Fields<Value> = { [Key in keyof Value]-?: Known<Value[Key]> }[keyof Value];

type Parts<Value> = Value extends Primitive | Method
  ? never
  : Value extends readonly (infer Item)[]
    ? Known<Item>
    : Fields<Value>;

type Holds<Each, Value> = Each extends unknown ? Exclude<Same<Each, Value>, false> : never;

/** It looks six levels down. */
type Recurs<Value, Level = Parts<Value>, Depth extends 0[] = []> = [Level] extends [never]
  ? false
  : [Holds<Level, Value>] extends [never]
    ? Depth["length"] extends 5
      ? false
      : Recurs<Value, Parts<Level>, [...Depth, 0]>
    : true;

type KindOfObject<In> = In extends readonly (infer Item)[]
  ? Item[] extends In
    ? "array"
    : "other"
  : [Extract<Fields<In>, Method> | Extract<In, Method>] extends [never]
    ? [keyof Listed<In>] extends [never]
      ? [In[keyof In]] extends [never]
        ? "object"
        : "other"
      : "object"
    : "other";

/** Only plain objects and arrays get a kind of their own, as no static type shows a check. */
export type KindOf<In> = unknown extends In
  ? "other"
  : [In] extends [Primitive]
    ? "other"
    : [IsUnion<In>] extends [never]
      ? Recurs<In> extends true
        ? "other"
        : KindOfObject<In>
      : "other";

type Outline<Value> = { [Key in keyof Value]: 0 };

/** Whether the output differs from the input in more than its fields and items do. */
export type HasOwnCodec<In, Out, Kind = KindOf<In>> = (
  Kind extends "other"
    ? Alike<In, Out>
    : Alike<Outline<In>, Outline<Out>>
) extends true
  ? false
  : true;

export type IsOptional<Value, Key extends keyof Value> =
  Record<never, never> extends Pick<Value, Key> ? true : false;

/** What a field gives. If the object as a whole converts to something else, it stays as it is. */
export type FieldOutput<In, Out, Key extends keyof In> = Key extends keyof Out ? Out[Key] : In[Key];

export type ItemOf<Value, Otherwise = never> = [Value] extends [readonly (infer Item)[]]
  ? Item
  : Otherwise;
