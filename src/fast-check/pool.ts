// Common values, for parts whose shapes say too little. Within a kind, the simplest come first.

/** One or two of each kind of JSON value. */
export const JUNK: readonly unknown[] = [null, true, 0, 1.5, "", "a", [], {}];

export const NUMBERS: readonly number[] = [
  ...[0, 1, -1, 2, 0.5, -0.5, 3, 7, 10, 100, 200, 404, 1000, 2020, 65536, 0.07, 1e-7],
  ...[1_600_000_000, 1_600_000_000_000, 2 ** 31, 2 ** 53 - 1, 2 ** 53, -(2 ** 53), 1e308],
];

/** Texts on which hosts and their settings are known to differ. */
export const TEXTS: readonly string[] = ["", "a", "A", "1", " ", " a ", "a\n", "😀", "é"];

const UUID = "123e4567-e89b-42d3-a456-426614174000";

/** Texts in the usual formats, and in their disputed corners. Hosts and addresses are reserved. */
export const FORMATTED: readonly string[] = [
  ...["ab", "abc", "ABC", "Abc123", "a-b", "a_b", "a.b", "a b", "a/b", "a:b", "Passw0rd!"],
  ...["0", "-1", "12", "1.5", "1e3", "007", "12345", "12345678901", "true", "false", "yes"],
  ...["null", "[]", "{}", '{"a":1}', "1.0.0", "en", "en-US", "US", "EUR", "UTC", "Europe/Oslo"],
  ...["a@example.com", "a.b+c@sub.example.org", "a@b", "a..b@example.com", "é@example.com"],
  ...["https://example.com", "https://example.com/a?b=c#d", "http://example.org:8080/"],
  ...["ftp://example.org", "mailto:a@example.com", "file:///a", "data:,a", "example.com"],
  ...["/", "/a", "./a", "#/a", "0/a", "a.txt", "text/plain", "#c0ffee", "c0ffee", "0xc0ffee"],
  ...["2020-02-29", "2021-02-29", "03:04", "03:04:05", "03:04:05.678", "03:04:05Z"],
  ...["05Z", "05.678Z", "05", "05+01:00"].map((end) => `2020-02-29T03:04:${end}`),
  ...["2020-02-29T03:04Z", "P1D", "PT1H30M", "+15555550100", "YQ==", "YWJj"],
  ...[UUID, UUID.toUpperCase(), UUID.replace("-4", "-9"), UUID.replace(/\w/g, "0")],
  ...["01ARZ3NDEKTSV4RRFFQ69G5FAV", "V1StGXR8_Z5jdHi6B-myT", "cjld2cjxh0000qzrmn831i7rn"],
  ...["192.0.2.1", "192.0.2.0/24", "2001:db8::1", "2001:db8::/32", "00:1a:2b:3c:4d:5e"],
  ...["4111111111111111", "GB82WEST12345698765432"],
  "eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.e30.c2ln",
  ...[32, 40, 64].map((length) => "c0".repeat(length / 2)),
];

export const LISTS: readonly unknown[] = [[], [0], ["a"], [1, 2], ["a", "b"], [null], [{}], [[]]];
export const OBJECTS: readonly unknown[] = [{}, { a: 1 }, { a: "a" }, { a: {}, b: [] }];

export const JSON_VALUES: readonly unknown[] = [
  ...[null, false, true],
  ...[NUMBERS, TEXTS, FORMATTED, LISTS, OBJECTS].flat(),
];

/** Made anew, as not all of them can be copied. */
export const otherValues = (): unknown[] => [
  ...[0n, 1n, Number.NaN, Number.POSITIVE_INFINITY, Symbol("a"), () => {}, class {}],
  ...[new Date(0), new Date(1_600_000_000_000), /a/, new Map(), new Set(), new Error("a")],
  ...[new Uint8Array(1), new ArrayBuffer(1), new URL("https://example.com")],
  Object.create(null),
];
