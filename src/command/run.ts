// A command runs a user's module, which may log, throw later, end the process or keep it alive.
import { format } from "node:util";

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : format("%s", error);

/** Writes to stdout, which nothing else can. */
export type Print = (text: string) => Promise<void>;

/** Exits with the status that `main` gives, or with 2 and a message. `module` is what it loads. */
export function runCommand(
  name: string,
  module: string,
  main: (print: Print) => Promise<number>,
): void {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  stdout.write = stderr.write.bind(stderr);
  let status: number | undefined;

  function finish(own: number): void {
    status ??= own;
    stderr.write("", () => process.exit());
  }

  function fail(error: unknown): void {
    if (status === undefined) console.error(`${name}: ${messageOf(error)}`);
    finish(2);
  }

  // Left to Node, these would exit with 0 or 1, which tell of work that was done.
  process.on("uncaughtException", (error) => fail(`${module} threw: ${messageOf(error)}`));
  process.on("exit", () => {
    if (status === undefined) fail(`${module} ended the process, or waits for ever`);
    process.exitCode = status;
  });
  stdout.on("error", (error) => fail(`stdout could not be written: ${error.message}`));

  // A write that fails is reported by the stream's event.
  main((text) => new Promise((done) => write(text, (error) => error || done()))).then(finish, fail);
}
