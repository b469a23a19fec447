/**
 * Machines that are unavailable at times that are known in advance. A job cannot be resumed after a
 * break, so one that does not end in time waits for the break to pass.
 *
 * @module
 */
import { defineModel, listField, NonNegative, type Plugin, recordOf, whole } from "rhostar/plugin";

export const breaks: Plugin = defineModel({
  name: "breaks",
  summary:
    "A machine runs nothing during its breaks, and a job that would overlap one starts after it",
  parameters: {
    breaks: listField(
      "When each machine is unavailable",
      recordOf({ machine: whole(0, 4095), from: NonNegative, to: NonNegative }),
      'breaks, such as [{"machine": 0, "from": 6, "to": 8}]',
      0,
    ),
  },
  defaults: { breaks: [] },
  check({ machines, breaks }) {
    for (const { machine, from, to } of breaks) {
      const which = `the break of machine ${machine} from ${from.toFraction()} to ${to.toFraction()}`;
      if (to.lt(from)) throw new Error(`${which} ends before it begins. Swap the two.`);
      if (machine >= machines) {
        throw new Error(`${which} is on no machine. They count from 0 to ${machines - 1}.`);
      }
    }
  },
  model: ({ breaks }, math) => {
    const inOrder = breaks
      .filter(({ from, to }) => math.less(from, to))
      .sort((a, b) => (math.less(a.from, b.from) ? -1 : 1));
    return {
      // Machines without a break are all alike.
      memory: (index) => (inOrder.some(({ machine }) => machine === index) ? index : null),
      shortest: ({ size }) => size,
      run([{ size }], [index], earliest) {
        let start = earliest;
        for (const { machine, from, to } of inOrder) {
          const overlaps = math.less(start, to) && math.less(from, math.add(start, size));
          if (machine === index && overlaps) start = to;
        }
        return { start, end: math.add(start, size) };
      },
    };
  },
});
