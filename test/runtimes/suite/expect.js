/** No runtime's own assertions exist on all the others. */
export function expectSame(actual, expected, what) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`${what}: expected ${wanted}, but got ${got}`);
}
