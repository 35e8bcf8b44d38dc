import type * as z from "zod/v4";
import type { InferInput, InferOutput, Type } from "../../index.js";

/** The keys that are listed, without those of an index signature. */
type Listed<T> = keyof {
  [K in keyof T as string extends K ? never : number extends K ? never : K]: 0;
};

type IsOptional<T, K> = K extends keyof T ? (object extends Pick<T, K> ? true : false) : true;
type At<T, K> = K extends keyof T ? T[K] : unknown;
type Present<T> = Exclude<T, undefined>;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** An interface with no method, as a class, an array or a `Date` would have. */
type IsData<T> = [Extract<T[keyof T], (...args: never) => unknown>] extends [never] ? true : false;

/** One object type with listed keys: no union, record, brand or instance. */
type IsStruct<T> = [T] extends [object]
  ? true extends IsUnion<T>
    ? false
    : [Extract<Listed<T>, symbol>] extends [never]
      ? [T] extends [Record<string, unknown>]
        ? [Listed<T>, string] extends [never, keyof T]
          ? false
          : true
        : [keyof T] extends [never]
          ? false
          : IsData<T>
      : false
  : false;

type Same<A, B> = [A, B] extends [B, A] ? true : false;

type FieldOf<Out, In, K> = [IsOptional<Out, K>, IsOptional<In, K>] extends [true, boolean]
  ? z.ZodOptional<ZodOf<Present<At<Out, K>>, Present<At<In, K>>>>
  : IsOptional<In, K> extends true
    ? z.ZodDefault<ZodOf<At<Out, K>, Present<At<In, K>>>>
    : ZodOf<At<Out, K>, At<In, K>>;

type Others<T> = string extends keyof T
  ? Record<string, T[string & keyof T]>
  : Record<never, never>;

type ConfigOf<Out, In> = string extends keyof Out
  ? { out: Others<Out>; in: Others<In> }
  : z.core.$strip;

/** The zod schema from `In` to `Out`: a `ZodObject` where both are objects with the same keys. */
export type ZodOf<Out, In> = [IsStruct<Out>, IsStruct<In>, Same<Listed<Out>, Listed<In>>] extends [
  true,
  true,
  true,
]
  ? z.ZodObject<{ -readonly [K in Listed<Out>]-?: FieldOf<Out, In, K> }, ConfigOf<Out, In>>
  : z.ZodType<Out, In>;

/** What `toNativeZod` gives for `C`. Only a type or a zod schema can be looked into. */
export type NativeZod<C> = C extends { readonly _zod: object; readonly meta: unknown }
  ? C
  : C extends Pick<Type, "inline"> | { readonly _zod: object } | { readonly _def: object }
    ? ZodOf<InferOutput<C>, InferInput<C>>
    : z.ZodType<InferOutput<C>, InferInput<C>>;
