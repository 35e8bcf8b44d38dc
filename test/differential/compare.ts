import assert from "node:assert/strict";
import { AsyncConstraintError, ConstraintError, configure, toType } from "type-protocol";
import { codegen } from "../support/helpers.js";
import { copy, countCalls, forSamples } from "./catalog/index.ts";
import { snapshot } from "./catalog/snapshot.ts";
import { hasFunctionAsProto, isAlteredInPlace } from "./quirks.ts";
import { verdictMix } from "./trials.ts";

/** The answer for a copy of the value, with the calls that it took and the copy as it was left. */
async function ask(question, value) {
  const input = copy(value);
  try {
    return { ...(await countCalls(() => question(input))), input };
  } catch (error) {
    return { error };
  }
}

const outputOf = (result) => (result.issues ? undefined : { value: result.value });

async function hostAnswers({ guard, parse, parseAsync }, { schema, values, isAsync }) {
  const answers = [];
  for (const value of values) {
    answers.push({
      check: isAsync ? undefined : await ask((input) => guard(schema, input), value),
      validate: await ask((input) => (isAsync ? parseAsync : parse)(schema, input), value),
    });
  }
  return answers;
}

/** `encode`, with a refusal as a result. */
function encoding(type, value) {
  try {
    return { value: type.encode(value) };
  } catch (error) {
    if (error instanceof ConstraintError && error.type === type) return { issues: error.issues };
    throw error;
  }
}

/** Each setting gets a schema of its own, as a type keeps the code that it first made. */
async function ourAnswers(setting, { from, settlesInAnyOrder }, { rebuild, values, isAsync }) {
  configure({ codegen: setting });
  try {
    const type = from(rebuild());
    const answers = [];
    for (const value of values) {
      const check = isAsync ? undefined : await ask((input) => type.check(input), value);
      const validate = await ask(
        (input) => type[isAsync ? "validateAsync" : "validate"](input),
        value,
      );
      const validateAsync = await ask((input) => type.validateAsync(input), value);
      // zod lists issues as they settle, and generated code takes other turns than the walk.
      for (const { result } of settlesInAnyOrder && isAsync ? [validate, validateAsync] : []) {
        result?.issues?.sort((a, b) => snapshot(a).localeCompare(snapshot(b)));
      }
      const { result } = validate;
      answers.push({
        check,
        validate: { ...validate, result: result && outputOf(result) },
        issues: result ? result.issues : `${validate.error}`,
        validateAsync,
      });
    }
    // A host may leave a rejection behind if it meets a promise there.
    if (isAsync) return answers;
    // Last, as the first `encode` reads shapes, which may call a default.
    await ask((input) => encoding(type, input), undefined);
    for (const [index, answer] of answers.entries()) {
      const { result } = answer.validate;
      answer.encode = await ask((input) => encoding(type, input), values[index]);
      answer["encode of the output"] =
        result && (await ask((output) => encoding(type, output), result.value));
    }
    return answers;
  } finally {
    configure({ codegen });
  }
}

/** The further routes: the same answer as without generated code, and no step more often. */
function expectSameRoutes(value, generated, plain, { uncounted, checksByPart }) {
  for (const route of ["validateAsync", "encode", "encode of the output"]) {
    const [got, expected] = [generated[route], plain[route]];
    if (!got || !expected || expected.error) continue;
    const [first, second] = [got, expected].map(
      ({ error, result }) => `${error ?? snapshot(result)}`,
    );
    assert.ok(
      first === second,
      `${route} of ${snapshot(value)}: generated ${first}, plain ${second}`,
    );
    if (checksByPart && route !== "validateAsync" && got.result.issues) continue;
    for (const [name, count] of Object.entries(got.calls)) {
      const isMore = name !== uncounted && count > (expected.calls[name] ?? 0);
      assert.ok(!isMore, `${route} of ${snapshot(value)} calls ${name} ${count} times`);
    }
  }
}

/** Where a host tries a part and then drops its result, we may spare those calls. */
const TRIES = /union|xor|catch|success|fallback|^option$|either|compile|Dependent/i;
const TRIES_IF_RAW = new RegExp(`${TRIES.source}|optional keys`, "i");

function expectSame(path, value, ours, theirs, { maySpareCalls, isOutputMoot, uncounted }) {
  const fail = (what, got, expected) =>
    assert.fail(`${path} ${what} of ${snapshot(value)}: got ${got}, expected ${expected}`);
  for (const member of ["check", "validate"]) {
    const [got, expected] = [ours[member], theirs[member]];
    // Where the host itself throws, there is no verdict.
    if (!expected || expected.error) continue;
    // A host that has cleaned a key away never ran its codec, which may be one-way.
    if (isOutputMoot && expected.result && /Decode not implemented/.test(got.error)) return;
    if (got.error) fail(member, got.error, snapshot(expected.result));
    const [first, second] = [got, expected].map(({ result }) =>
      snapshot(isOutputMoot ? Boolean(result) : result),
    );
    if (first !== second) fail(member, first, second);
    // zod's `readonly` may freeze it.
    const left = snapshot(got.input);
    if (left !== snapshot(value) && left !== snapshot(expected.input)) {
      fail(`${member}'s input`, left, "no change");
    }
  }
  if (theirs.validate.error || isOutputMoot) return;
  const [got, expected] = [ours, theirs].map(({ validate }) => validate.calls);
  const mayBeFewer = maySpareCalls || !theirs.validate.result;
  for (const name of Object.keys({ ...got, ...expected })) {
    if (name === uncounted) continue;
    const excess = (got[name] ?? 0) - (expected[name] ?? 0);
    if (excess > 0 || (excess < 0 && !mayBeFewer)) {
      fail("calls in validate", snapshot(got), snapshot(expected));
    }
  }
}

/** Holds generated code, the plain path and the host to one verdict, output and number of calls. */
export async function compareWithHost(catalog, options) {
  const mix = verdictMix();
  await forSamples(catalog, { ...options, async: true }, async (sample) => {
    const plain = await ourAnswers(false, catalog, sample);
    const generated = await ourAnswers(true, catalog, sample);
    const host = catalog.parse ? await hostAnswers(catalog, sample) : plain;
    for (const [index, value] of sample.values.entries()) {
      const expected = host[index];
      const thrown = !catalog.parse && (expected.check?.error ?? expected.validate.error);
      if (thrown && sample.uses(/^record of io-ts$/) && hasFunctionAsProto(value)) continue;
      // Some hosts can't wait for a guest.
      if (sample.isAsync && thrown instanceof AsyncConstraintError) continue;
      if (thrown) assert.fail(`the plain path throws on ${snapshot(value)}: ${thrown}`);
      if (sample.recipe.parts.length > 0) mix.note(Boolean(expected.validate.result));
      const leeway = {
        uncounted: catalog.uncounted,
        checksByPart: catalog.checksByPart,
        maySpareCalls: sample.uses(catalog.from === toType ? TRIES_IF_RAW : TRIES),
        isOutputMoot:
          catalog.isOutputMoot?.(sample, value) ??
          (catalog.decodesInPlace && sample.uses(/Codec|Decode|Encode/) && isAlteredInPlace(value)),
      };
      expectSame("plain", value, plain[index], expected, leeway);
      expectSame("generated", value, generated[index], expected, leeway);
      if (expected.validate.error) continue;
      if (!leeway.isOutputMoot) expectSameRoutes(value, generated[index], plain[index], leeway);
      const [first, second] = [generated, plain].map((answers) => snapshot(answers[index].issues));
      assert.ok(
        first === second,
        `issues of ${snapshot(value)}: generated ${first}, plain ${second}`,
      );
    }
  });
  mix.expectHealthy();
}
