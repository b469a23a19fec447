import { identical } from "@rhostar/env-identical";
import { related } from "@rhostar/env-related";
import { unrelated } from "@rhostar/env-unrelated";
import { defineModel } from "@rhostar/plugin";
import { testEnvironment } from "./testkit.ts";

testEnvironment(identical, { machines: 2 });
testEnvironment(related, { speeds: [1, 2] });
testEnvironment(unrelated, { machines: 2, ineligible: true });

const cooling = defineModel({
  name: "cooling",
  summary: "After a job, its machine rests for as long again",
  model: (_, math) => ({
    run([{ size }], _memories, start) {
      const end = math.add(start, size);
      return { start, end, free: math.add(end, size) };
    },
  }),
});
testEnvironment(cooling, {}, { machines: 2 });

const picky = defineModel({
  name: "picky",
  summary: "Runs no job that is longer than 2",
  model: (_, math) => ({
    run: ([{ size }], _memories, start) =>
      math.less(math.of(2), size) ? null : { start, end: math.add(start, size) },
  }),
});
testEnvironment(picky);
