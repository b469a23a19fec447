/**
 * Unrelated machines (§4.3 of the paper): R|rⱼ|ΣwⱼCⱼ and R|rⱼ, pmtn|ΣwⱼCⱼ. The paper has no scheme
 * for the first of these. Ours, like all of its results, holds for the stated class.
 *
 * @module
 */
import {
  definePlugin,
  type Durations,
  machineCount,
  type Plugin,
  switchField,
} from "rhostar/plugin";

export const unrelated: Plugin = definePlugin({
  name: "unrelated",
  summary: "A job has its own size on each machine, or none",
  parameters: {
    machines: machineCount,
    ineligible: switchField("The menu also has the jobs that some machines cannot run"),
  },
  defaults: { machines: 2, ineligible: false },
  machines: ({ machines, ineligible }) => ({
    count: machines,
    jobs: (sizes) => completions([], ineligible ? [...sizes, null] : sizes, machines),
  }),
  offers: { anyJob: true },
});

/** Every job that starts with `head` and can run somewhere. Lazily: there may be far too many. */
function* completions(head: Durations, choices: Durations, machines: number): Iterable<Durations> {
  if (head.length < machines) {
    for (const choice of choices) yield* completions([...head, choice], choices, machines);
  } else if (head.some((size) => size !== null)) {
    yield head;
  }
}
