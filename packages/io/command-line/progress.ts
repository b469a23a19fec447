import { plural } from "@rhostar/core";
import { Progress } from "@rhostar/kernel";
import { Effect, Layer } from "effect";
import { printable } from "../terminal.ts";

/**
 * Shows progress on standard error: in place on a terminal, and otherwise as a line for each stage
 * and one every few seconds.
 */
export const progressOnStderr: Layer.Layer<never> = Layer.effect(
  Progress,
  Effect.gen(function* () {
    const { stderr } = process;
    const period = stderr.isTTY ? 100 : 5000;
    const clear = stderr.isTTY ? "\r\x1b[K" : "";
    const started = performance.now();
    let [stage, shown] = ["", started];
    const show = (line: string): void => {
      shown = performance.now();
      const timed = `[${((shown - started) / 1000).toFixed(1)} s] ${printable(line)}`;
      stderr.write(
        stderr.isTTY ? clear + timed.slice(0, (stderr.columns || 80) - 1) : `${timed}\n`,
      );
    };
    yield* Effect.addFinalizer(() => Effect.sync(() => stderr.write(clear)));
    return {
      begin: (name) => show((stage = name)),
      update({ positions, noun = "position", ratio, tasks }) {
        if (performance.now() - shown < period) return;
        const parts = [
          tasks && `${tasks[0]} of ${plural(tasks[1], "task")} done`,
          positions > 0 && plural(positions, noun),
          ratio && `at ratio ${ratio.toFixed(4)}`,
        ];
        show(`${stage}: ${parts.filter(Boolean).join(", ")}`);
      },
    } satisfies Progress;
  }),
);
