import { Foul, type PolicyHost } from "@rhostar/simulation/replay";

/** How much of what a policy prints is kept for the report of a failure. */
const KEPT = 2000;

/** The end of what a policy has printed. */
export class Transcript {
  private tail = "";

  add(text: string): void {
    this.tail = (this.tail + text).slice(-KEPT);
  }

  clear(): void {
    this.tail = "";
  }

  /** Gives a foul the text so far. */
  attachTo(cause: unknown): unknown {
    if (cause instanceof Foul) cause.output = this.tail.trim() || undefined;
    return cause;
  }
}

/**
 * Sends what is written to standard output to standard error, until the result is called. What a module
 * logs must not get into a command's output, which may be JSON.
 */
export function divertOutput(transcript?: Transcript): () => void {
  const { stdout, stderr } = process;
  const [out, error] = [stdout.write, stderr.write];
  stdout.write = stderr.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    transcript?.add(Buffer.from(chunk).toString());
    return Reflect.apply(error, stderr, [chunk, ...rest]);
  };
  return () => void ([stdout.write, stderr.write] = [out, error]);
}

/**
 * The same host, for a command. The output of each run is diverted, and reported if the run fails. A
 * policy that ends the process would leave no verdict, so that fails the run instead.
 */
export function inCommand(host: PolicyHost): PolicyHost {
  return (steps, trial) => {
    const transcript = new Transcript();
    const [{ exit }, restoreOutput] = [process, divertOutput(transcript)];
    process.exit = (code) => {
      throw new Foul(`it calls process.exit(${code ?? ""})`);
    };
    const restore = (): void => {
      process.exit = exit;
      restoreOutput();
    };
    const fail = (cause: unknown): never => {
      restore();
      throw transcript.attachTo(cause);
    };
    const succeed = <T>(result: T): T => (restore(), result);
    try {
      const outcome = host(steps, trial);
      return outcome instanceof Promise ? outcome.then(succeed, fail) : succeed(outcome);
    } catch (cause) {
      return fail(cause);
    }
  };
}
