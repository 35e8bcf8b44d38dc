// Values at and beside each bound that a catalog sets. Lengths and sizes are bounded at 1 to 3,
// numbers at 0, 1 and 5, and dates at 1,000 and 2,000 ms.

export class Point {
  a = 1;
  move() {}
}

export const SYMBOL = Symbol("symbol");

const beside = (...bounds) => bounds.flatMap((bound) => [bound - 1, bound, bound + 1]);
const besideBig = (...bounds) => bounds.flatMap((bound) => [bound - 1n, bound, bound + 1n]);

export const TEXTS = [
  ...[
    "",
    "a",
    "ab",
    "abc",
    "abcd",
    "ba",
    "cab",
    "AB",
    "Ab",
    "12",
    "a.b",
    "a b",
    " ab ",
    " ",
    "ab\n",
  ],
  // Units, code points and graphemes each count these differently.
  ...[
    "😀",
    "😀😀",
    "a😀",
    "😀😀😀😀",
    "\ud83d",
    "e\u0301",
    "é",
    "e\u0301e\u0301",
    "👨‍👩‍👧",
    "ß",
    "İ",
  ],
];

export const NUMBERS = [
  ...[...beside(0, 5), -0, 2, 3, 10, 0.5, -1.5, 0.07, 0.3, 0.1 + 0.2, 1e-7, 3e-7, 1e21],
  ...[1 - 2 ** -53, 1 + 2 ** -52, 5 - 2 ** -50, 5 + 2 ** -50, Number.MIN_VALUE],
  ...[Number.NaN, Infinity, -Infinity],
];

const FLOAT32 = 3.4028234663852886e38;
export const WIDE_NUMBERS = [
  ...NUMBERS,
  ...beside(2 ** 31, -(2 ** 31), 2 ** 32, 2 ** 53 - 1, 1 - 2 ** 53),
  ...[FLOAT32, -FLOAT32, 3.402823466385289e38, -3.402823466385289e38, Number.MAX_VALUE],
];

export const BIGINTS = [...besideBig(0n, 5n), 2n, 3n, 1];
export const WIDE_BIGINTS = [...BIGINTS, ...besideBig(2n ** 63n, -(2n ** 63n), 2n ** 64n)];
export const DATES = [...beside(1000, 2000), 1500, Number.NaN].map((time) => new Date(time));
export const BYTES = [0, 1, 2, 3, 4].map((length) => new Uint8Array(length));
export const FILES = [0, 1, 2, 3, 4].flatMap((size) =>
  ["text/plain", "image/png"].map((type) => new File(["x".repeat(size)], "a", { type })),
);
export const BOOLEANS = [true, false, 0, "true"];
export const NOTHINGS = [undefined, null, 0, ""];
export const LITERALS = [
  "a",
  "b",
  "A",
  "",
  "0",
  "1",
  0,
  -0,
  1,
  1.5,
  1n,
  true,
  false,
  null,
  undefined,
];
export const FUNCTIONS = [() => 1, Point, {}];

/** What a coercion makes something of, or fails on. */
export const COERCIBLES = [
  ...["", " ", "0", "1", " 5 ", "1.5", "1e3", "0x10", "-0", "Infinity", "a", "true", "false"],
  ...["yes", "NO", "On", "2020-01-02", "2020-01-02T03:04:05Z", '{"a":1}', "9007199254740993"],
  ...[0, 1, 5, 1.5, 1500, 1n, true, false, null, undefined, [], [5], {}, new Date(1500), SYMBOL],
];

export const TEMPLATES = [
  "id-1",
  "id--1.5",
  "id-",
  "id-01",
  "id-1\n",
  "xid-1",
  "a.b",
  "axb",
  "b.",
  "b.null",
];

export const JUNK = [
  ...[null, true, false, 0, 1, 1.5, "", "a", "12", [], [0], [[]], {}, { a: 1 }, { length: 2 }],
  ...[undefined, Number.NaN, Infinity, -0, 1n, SYMBOL, () => 1, new Date(0), /a/, new Point()],
  ...[new Map(), new Set(), new Uint8Array(2), Array(1), Object("a"), Object.create(null)],
];

const uuid = (version, variant = 8) => `123e4567-e89b-${version}2d3-${variant}456-426614174000`;
const base64url = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");
const token = (header) => `${base64url(header)}.${base64url({ a: 1 })}.c2ln`;

const FORMATS = {
  email: [
    "a@example.com",
    "a.b+c@sub.example.org",
    "a..b@example.com",
    "a@b",
    "é@example.com",
    '"a b"@example.com',
  ],
  uuid: [
    ...[1, 4, 6, 7, 9].map((version) => uuid(version)),
    ...[
      uuid(4, 1),
      uuid(4).replace(/\w/g, "0"),
      uuid(4).replace(/\w/g, "f"),
      `urn:uuid:${uuid(4)}`,
    ],
  ],
  // No Latin-1 letters: on those, `URL.canParse` of Node 20 changes its answer once it is hot.
  url: [
    ...[
      "https://example.com",
      "http://example.com:80/a/../b?c#d",
      "ftp://example.org",
      "mailto:a@example.com",
    ],
    ...[
      "https:example.com",
      "https://exa\tmple.com",
      "https://ж.example/ж",
      "//example.com",
      "/a/{b}",
      "http://",
    ],
  ],
  hostname: [
    "example.com",
    "example",
    "example.com.",
    "-a.example",
    "a_b.example",
    "é.example",
    `${"a".repeat(64)}.example`,
  ],
  emoji: ["😀", "👨‍👩‍👧", "🇳🇴", "1", "#", "😀a"],
  nanoid: ["V1StGXR8_Z5jdHi6B-myT", "V1StG"],
  cuid: [
    "cjld2cjxh0000qzrmn831i7rn",
    "c1234567",
    "c12345678",
    "c1234-5678",
    "tz4a98xxat96iws9zmbrgj3a",
  ],
  ulid: ["01ARZ3NDEKTSV4RRFFQ69G5FAV", "81ARZ3NDEKTSV4RRFFQ69G5FAV", "01ARZ3NDEKTSV4RRFFQ69G5FAI"],
  xid: ["9m4e2mr0ui3e8a215n4g", "9m4e2mr0ui3e8a215n4z"],
  ksuid: ["0ujtsYcgvSTl8PAuAdqWYSMnLOv"],
  ip: [
    "192.0.2.1",
    "192.0.2.256",
    "192.0.02.1",
    "2001:db8::1",
    "::",
    "::ffff:192.0.2.1",
    "2001:db8::1%a",
    "1::2::3",
  ],
  cidr: [
    "192.0.2.0/24",
    "192.0.2.0/32",
    "192.0.2.0/33",
    "2001:db8::/128",
    "2001:db8::/129",
    "2001:db8::/1/2",
  ],
  mac: ["00:1a:2b:3c:4d:5e", "00-1a-2b-3c-4d-5e", "00:1A:2b:3c:4d:5e"],
  base64: ["YQ==", "YQ", "YWI=", "YWJj", "+/+/", "-_-_", "Y", "YW Jj"],
  e164: ["+15555550100", "+05555550100", "+1234567", "+123456789012345", "+1234567890123456"],
  card: ["4111111111111111", "4111111111111112", "4111 1111 1111 1111"],
  iban: ["GB82WEST12345698765432", "GB83WEST12345698765432", "GB82 WEST 1234 5698 7654 32"],
  currency: ["EUR", "ZZZ"],
  jwt: [{ alg: "HS256", typ: "JWT" }, { alg: "RS256" }, { alg: "HS256", typ: "x" }, {}].map(token),
  hex: ["c0ffee", "a".repeat(32), "a".repeat(64), `${"a".repeat(22)}==`, "g"],
  date: ["2020-02-29", "2021-02-29", "1900-02-29", "2020-04-31", "2020-13-01", "2020-1-1"],
  time: [
    "03:04:05",
    "03:04",
    "03:04:05.678",
    "03:04:05Z",
    "03:04:05+01:00",
    "24:00:00",
    "23:59:60Z",
  ],
  datetime: [
    ...["05Z", "05.678Z", "05.6Z", "05", "05+01:00", "05+0100", "60Z"].map(
      (end) => `2020-02-29T03:04:${end}`,
    ),
    ...["2020-02-29T03:04Z", "2021-02-29T03:04:05Z", "2020-02-29 03:04:05Z"],
  ],
  duration: ["P1Y2M3DT4H5M6S", "P1W", "PT0.5S", "P1W1D", "-P1D", "P", "PT"],
  pointer: ["/a/~0", "/a/~2", "#/a%20b", "0/a", "1#"],
  regex: ["^a+$", "(", "\\p{L}"],
};

/** Texts in a format and out of it, each also as a careless person would send it. */
export function inFormat(name) {
  const careless = (text) => [
    text.toUpperCase(),
    text.toLowerCase(),
    text.slice(0, -1),
    `${text}\n`,
    ` ${text}`,
  ];
  return [...new Set([...FORMATS[name], ...FORMATS[name].slice(0, 2).flatMap(careless), ""])];
}
