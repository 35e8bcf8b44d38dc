// A type whose conversion follows symbolic links, used in a signature.
import { realpathSync, statSync } from "node:fs";
import { defineType, describeValue } from "type-protocol";
import { Str } from "type-protocol/nano";
import { signature } from "type-protocol/tools";

const REASONS = {
  ENOENT: "leads nowhere: a part is missing, or a link dangles",
  ENOTDIR: "leads through a file",
  ELOOP: "leads into a loop of links",
  EACCES: "leads through a directory that may not be read",
  ENAMETOOLONG: "is too long",
  ERR_INVALID_ARG_VALUE: "holds a null byte",
};

function resolve(path) {
  if (!Str.check(path)) return Str.validate(path);
  try {
    return { value: realpathSync.native(path) };
  } catch (error) {
    if (!REASONS[error.code]) throw error;
    const message = `Path ${describeValue(path)} ${REASONS[error.code]}`;
    return { issues: [{ path: [], message, code: "invalid" }] };
  }
}

/** An absolute path that exists, with no link in it. */
export const RealPath = defineType({
  name: "RealPath",
  parent: Str,
  constraint: (path) => resolve(path).value === path,
  validate: resolve,
});

export const describeFile = signature(
  [RealPath],
  (path) => `${path}: ${statSync(path).size} bytes`,
);
