type IsAny<T> = 0 extends 1 & T ? true : false;
type Identical<A, B> =
  (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the value's type is exactly `T`. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(
    ...mismatch: [IsAny<Actual>, Identical<Actual, Expected>] extends [false, true]
      ? []
      : [actual: Actual]
  ): void;
};

/** The types that `check` narrows to, that `coerce` returns and that `encode` returns. */
export declare function sidesOf<T, Out, In>(type: {
  check(value: unknown): value is T;
  coerce(value: unknown): Out;
  encode(value: never): In;
}): ReturnType<typeof typeOf<[T, Out, In]>>;
