import {
  exact,
  ExactModel,
  type FiniteClass,
  readProblem,
  type Statement,
  statementFrom,
  testLaw,
} from "@rhostar/core";
import { Effect } from "effect";
import seedrandom from "seedrandom";
import { canRunOn } from "../environment/can-run.ts";
import { jobFieldChoices } from "../environment/job-field-choices.ts";
import type { Plugin } from "../environment/plugin.ts";

/** How many groups of jobs, and how many states of the machines, the law is tried on. */
const BREADTH = 40;

/** A small random class for a plugin's model. */
export class ModelSample {
  readonly statement: Statement;
  readonly jobClass: FiniteClass;
  private readonly model: ExactModel;

  /** @param fields The model's parameters. They may also give `types`, in place of random ones. */
  constructor(plugin: Plugin, fields: Statement["values"], seed: string) {
    const random = seedrandom(seed);
    const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
    const { machines } = Effect.runSync(plugin.read(statementFrom(fields)));
    const { model } = machines;
    if (!model) throw new Error(`${plugin.name} has no model`);
    const [choices, canRun] = [jobFieldChoices(model), canRunOn(machines)];
    const sizes = [pick([0, "1/2", 1]), pick([1, "3/2", 2]), pick(["7/3", 4, 7])];
    this.statement = statementFrom({
      types: sizes.flatMap((size) => {
        const fitting = choices.filter((choice) => canRun(exact(size), choice));
        return fitting.length > 0 ? { size, weight: pick([1, 2, 5, 30]), ...pick(fitting) } : [];
      }),
      releases: [0, 1, pick([2, 3, "5/2"])],
      maxJobs: 3,
      ...fields,
      environment: plugin.name,
    });
    const { jobClass } = Effect.runSync(readProblem(this.statement, plugin));
    if (jobClass.kind !== "finite") throw new Error("A problem with releases is finite");
    this.jobClass = jobClass;
    this.model = new ExactModel(model);
  }

  /** Throws a small case in which the model breaks its law, if there is one near this class. */
  testLaw(): void {
    testLaw(this.model, this.jobClass, BREADTH);
  }
}
