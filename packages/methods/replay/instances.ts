import { approximate, type ExactJob, type Slot } from "@rhostar/core";
import { asJob } from "@rhostar/paper";
import type { Job, Machines, Segment } from "@rhostar/runtime";

/** The jobs of a class in doubles, named 1, 2, … */
export function jobsOfInstance(instance: readonly ExactJob[], machines: Machines): Job[] {
  return instance.map(({ release, weight, durations, fields = {} }, index) => {
    const times = durations.map((time) => (time ? approximate(time) : Infinity));
    const job = asJob(
      {
        id: `${index + 1}`,
        release: approximate(release),
        weight: approximate(weight),
        durations: times,
      },
      machines,
    );
    const added = Object.entries(fields).map(([name, value]) => [name, approximate(value)]);
    return { ...job, ...Object.fromEntries(added) };
  });
}

/** A timetable of those jobs. */
export function segmentsOf(timetable: readonly Slot[]): Segment[] {
  return timetable.map(([job, machine, start, end]) => ({
    job: `${job + 1}`,
    machine,
    start: approximate(start),
    end: approximate(end),
  }));
}
