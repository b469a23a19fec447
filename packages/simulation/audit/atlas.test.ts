import { parseCertificate } from "@rhostar/checker";
import { machinesOf } from "@rhostar/codegen";
import { approximate } from "@rhostar/core";
import { bestCertified } from "@rhostar/methods/atlas";
import { Effect, Result } from "effect";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { costOf } from "../optimum/cost.ts";
import { trackAll } from "../optimum/schedule.ts";
import { duel } from "../replay/match.ts";
import { run } from "../replay/run.ts";

/**
 * An algorithm that knows the strategy, and so is its hardest opponent. It waits for each guard, but now
 * and then starts a job just too early. After a burst it starts jobs as soon as it can.
 */
function insider({ traps, class: { machines } }, seed) {
  const random = seedrandom(seed);
  const someHaste = () => (random() < 1 / (machines + 1) ? 0.998 : 1);
  const running = Array(machines).fill({ id: null, end: 0 });
  let [trap, sprung, scale, batch, order] = [traps[0], undefined, 1, [], []];
  let [haste, pause] = [someHaste(), 0];
  return {
    submit(job) {
      if (sprung) {
        scale = job.release / approximate(sprung.before);
        // The jobs of the last trap no longer matter, and wait until the end.
        batch = batch.map((old) => ({ ...old, isOld: true }));
        [trap, sprung, order] = [traps[sprung.next], undefined, []];
      }
      const isSized = ({ size }) => Math.abs((scale * approximate(size)) / job.size - 1) < 1e-9;
      batch.unshift({ ...job, group: trap?.jobs.findIndex(isSized) });
    },
    decide(now) {
      let until = Infinity;
      for (const [machine, { end }] of running.entries()) {
        if (end > now) continue;
        running[machine] = { id: null, end: now };
        if (batch.length === 0) continue;
        const [{ id, size, group, isOld }] = batch;
        const guard =
          !isOld && trap?.guards.find((own) => `${own.order}` === `${[...order, group]}`);
        const due = sprung ? pause : guard ? haste * scale * approximate(guard.before) : 0;
        if (due > now) {
          until = due;
          continue;
        }
        // After an early start it pauses, so that the adversary finds no other job begun.
        if (guard && !sprung && haste < 1 && now < scale * approximate(guard.before)) {
          [sprung, pause] = [guard, 1.001 * now];
        }
        running[machine] = { id, end: now + size };
        [batch, order] = [batch.slice(1), [...order, group]];
        haste = someHaste();
      }
      const ends = running.flatMap(({ id, end }) => (id === null ? [] : end));
      return { running: running.map(({ id }) => id), until: Math.min(until, ...ends) };
    },
  };
}

test.each([1, 2, 3, 4, 8])(
  "on %i machines, real instances force the atlas's bound on algorithms that know its traps",
  async (count) => {
    const known = bestCertified({ kind: "unrestricted", machines: count, preemptive: false });
    const adversary = Effect.runSync(
      parseCertificate(await Effect.runPromise(known.text), "atlas"),
    );
    const machines = machinesOf(adversary.class);
    const plays = Array.from({ length: 30 }, (_, seed) => {
      const policy = { name: "insider", createDispatcher: () => insider(adversary, `${seed}`) };
      const trial = { policy, machines, seed: "" };
      const { jobs, offline, moves } = Effect.runSync(duel(adversary, trial));
      const tracked = Effect.runSync(trackAll(jobs, machines, "jobs"));
      const { cost } = Effect.runSync(run(trial, jobs));
      return {
        ratio: cost / Result.getOrThrow(costOf(offline, tracked, machines)),
        batches: moves.length,
      };
    });
    for (const { ratio } of plays) expect(ratio / approximate(adversary.ratio)).toBeCloseTo(1, 2);
    expect(new Set(plays.map(({ batches }) => batches)).size).toBeGreaterThanOrEqual(
      Math.min(3, count + 1),
    );
  },
);
