import * as fc from "fast-check";
import { cached } from "../api/values.js";

type Texts = fc.Arbitrary<string>;

/** In the range that has four digits for the year. */
const moments = (): Texts =>
  fc
    .date({ min: new Date(0), max: new Date("2100-01-01"), noInvalidDate: true })
    .map((date) => date.toISOString());

/** Hosts differ in the precision and the zones that they take. */
const times = (from: number): Texts =>
  fc
    .tuple(
      moments(),
      fc.constantFrom(19, 23, 16, 21, 22, 26, 29),
      fc.constantFrom("Z", "", "+01:00"),
    )
    .map(([moment, to, zone]) => moment.replace("Z", "000000").slice(from, to) + zone);

const base64url = (text: string): string =>
  btoa(text).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");

const networks = (addresses: Texts, bits: number): Texts =>
  fc.tuple(addresses, fc.nat(bits)).map((pair) => pair.join("/"));

const tokens = (): Texts =>
  fc
    .tuple(
      fc.constantFrom("HS256", "RS256", "ES256", "PS256", "HS384", "HS512", "EdDSA"),
      fc.string(),
    )
    .map(([alg, sub]) =>
      [{ alg, typ: "JWT" }, { sub }, sub].map((own) => base64url(JSON.stringify(own))).join("."),
    );

const like = (pattern: RegExp) => (): Texts => fc.stringMatching(pattern);

/** By the names that hosts use. A name is no promise, so the type still judges each text. */
const FORMATS: [name: RegExp, make: () => Texts][] = [
  [/email/, like(/^[a-z\d]+([._+-][a-z\d]+)?@([a-z][a-z\d]*\.){1,2}[a-z]{2,6}$/)],
  [/[ug]uid/, () => fc.uuid()],
  [/^(ur[il]|iri)/, () => fc.webUrl({ withQueryParameters: true, withFragments: true })],
  [/^(ur[il]|iri)/, like(/^https?:\/\/[a-z]+\.(com|org|test)(\/[a-z\d]+){0,3}$/)],
  [/hostname/, () => fc.domain()],
  [/^date-?time$/, () => times(0)],
  [/^date$/, () => moments().map((moment) => moment.slice(0, 10))],
  [/^time$/, () => times(11)],
  [/^duration$/, like(/^P(\d{1,2}W|(\d{1,2}Y\d{1,2}M)?\d{1,2}D(T\d{1,2}H\d{1,2}M)?)$/)],
  [/^ip(v4)?$/, () => fc.ipV4()],
  [/^ip(v6)?$/, () => fc.ipV6()],
  [/^cidr(v4)?$/, () => networks(fc.ipV4(), 32)],
  [/^cidr(v6)?$/, () => networks(fc.ipV6(), 128)],
  [/^(base64|byte)$/, () => fc.string().map((text) => btoa(text))],
  [/^base64url$/, () => fc.string().map(base64url)],
  [/^jwt$/, tokens],
  [/^ulid$/, () => fc.ulid()],
  [/^cuid/, like(/^c[a-z\d]{24}$/)],
  [/^nanoid$/, like(/^[\w-]{21}$/)],
  [/^emoji$/, () => fc.string({ unit: fc.constantFrom("😀", "🎉", "🚀"), minLength: 1 })],
  [/pointer/, like(/^[#\d]?(\/[a-z\d]+){0,3}$/)],
];

const made = new Map<() => Texts, Texts>();

export function inFormat(format: string): Texts[] {
  return FORMATS.filter(([name]) => name.test(format)).map(([, make]) => cached(made, make, make));
}
