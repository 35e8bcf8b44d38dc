// A form as applications have them: bounds, an e-mail, a pattern, an enum, a default, a refinement
// and a key to strip.

const HANDLE = /^[a-z][a-z0-9_]{2,19}$/;
const PLANS = ["free", "team", "business"];
// It takes what zod 4's does, so that no contender has less to do.
const EMAIL = /^(?:[\w'+-]+\.)*[\w'+-]*[\w+-]@(?:[A-Za-z\d][A-Za-z\d-]*\.)+[A-Za-z]{2,}$/;

const differsFromDefault = (password) => password !== "password";

/** 64 forms, parsed from JSON. Half leave out the key with a default, and a third the optional one. */
export function signUps(change = (form) => form) {
  return Array.from({ length: 64 }, (_, n) => {
    const form = {
      name: `Person ${n}`,
      email: `person.${n}@example.com`,
      handle: `person_${n}`,
      password: `correct horse battery ${n}`,
      age: 18 + n,
      plan: PLANS[n % 3],
      newsletter: n % 2 === 0 ? true : undefined,
      referrer: n % 3 === 0 ? undefined : `friend ${n}`,
      csrfToken: `token ${n}`,
    };
    return JSON.parse(JSON.stringify(change(form)));
  });
}

export const tooYoung = (form) => ({ ...form, age: 7 });

/** For zod 4 and zod 3. */
export function zodSignUp({ z }) {
  return z.object({
    name: z.string().min(1).max(80),
    email: z.email ? z.email() : z.string().email(),
    handle: z.string().regex(HANDLE),
    password: z.string().min(8).refine(differsFromDefault),
    age: z.number().int().min(13).max(130),
    plan: z.enum(PLANS),
    newsletter: z.boolean().default(false),
    referrer: z.string().optional(),
  });
}

export function miniSignUp({ z }) {
  return z.object({
    name: z.string().check(z.minLength(1), z.maxLength(80)),
    email: z.email(),
    handle: z.string().check(z.regex(HANDLE)),
    password: z.string().check(z.minLength(8), z.refine(differsFromDefault)),
    age: z.int().check(z.gte(13), z.lte(130)),
    plan: z.enum(PLANS),
    newsletter: z._default(z.boolean(), false),
    referrer: z.optional(z.string()),
  });
}

/** io-ts has no defaults. It strips the extra key only if the optional keys are `exact` too. */
export const ioTsSignUp =
  ({ exact }) =>
  ({ t }) => {
    const text = (name, test) => t.brand(t.string, test, name);
    const optional = t.partial({ newsletter: t.boolean, referrer: t.string });
    return t.intersection([
      t.strict({
        name: text("Name", (name) => name.length >= 1 && name.length <= 80),
        email: text("Email", (email) => EMAIL.test(email)),
        handle: text("Handle", (handle) => HANDLE.test(handle)),
        password: text("Password", (word) => word.length >= 8 && differsFromDefault(word)),
        age: t.brand(t.Int, (age) => age >= 13 && age <= 130, "Age"),
        plan: t.keyof(Object.fromEntries(PLANS.map((plan) => [plan, null]))),
      }),
      exact ? t.exact(optional) : optional,
    ]);
  };

/** The limit: the output, or `undefined` with no reason given. */
export function parseSignUp(form) {
  if (typeof form !== "object" || form === null || Array.isArray(form)) return undefined;
  const { name, email, handle, password, age, plan, newsletter = false, referrer } = form;
  if (typeof name !== "string" || name.length < 1 || name.length > 80) return undefined;
  if (typeof email !== "string" || !EMAIL.test(email)) return undefined;
  if (typeof handle !== "string" || !HANDLE.test(handle)) return undefined;
  if (typeof password !== "string" || password.length < 8) return undefined;
  if (!differsFromDefault(password)) return undefined;
  if (!Number.isInteger(age) || age < 13 || age > 130) return undefined;
  if (plan !== "free" && plan !== "team" && plan !== "business") return undefined;
  if (typeof newsletter !== "boolean") return undefined;
  if (referrer === undefined) return { name, email, handle, password, age, plan, newsletter };
  if (typeof referrer !== "string") return undefined;
  return { name, email, handle, password, age, plan, newsletter, referrer };
}
