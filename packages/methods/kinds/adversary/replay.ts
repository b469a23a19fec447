import type { Adversary, Answer } from "@rhostar/checker/kinds/adversary/schema.ts";
import {
  alikeMachines,
  approximate,
  dateOf,
  type ExactJob,
  ExactModel,
  type ExactPosition,
  type Fraction,
  jobKey,
  max,
  positionKey,
  ZERO,
} from "@rhostar/core";
import { isDue, type Machines, type Operation, type Segment } from "@rhostar/runtime";
import { Effect } from "effect";
import type { Draw, Duel, DuelTurn, Opponent } from "../../replay/duel.ts";
import { jobsOfInstance, segmentsOf } from "../../replay/instances.ts";
import { batchAt, CLOSE, replyIn, sharesLeft } from "../../replay/turn.ts";

/** Plays a checked strategy against a policy, date by date. */
export function strategyDuel<Failure>(
  { class: jobClass, nodes }: Adversary,
  opponent: Opponent<Failure>,
): Effect.Effect<Duel, Failure> {
  return Effect.gen(function* () {
    const alike = alikeMachines(jobClass);
    const model = opponent.model && new ExactModel(opponent.model);
    const moves: DuelTurn[] = [];
    let position: ExactPosition = { jobs: [], free: alike.map(() => ZERO), memory: model?.memory };
    let onGrid = true;
    for (let [date, node] = [0, nodes[0]]; ; date++) {
      const earlier = position.jobs.length;
      position = freeFrom(dateOf(jobClass, date), {
        ...position,
        jobs: [...position.jobs, ...batchAt(jobClass, node.release, date)],
      });
      const jobs = jobsOfInstance(position.jobs, opponent.machines);
      const { segments, operations = [] } = yield* opponent.run(jobs);

      const time = approximate(dateOf(jobClass, date));
      const until = "offline" in node ? Infinity : approximate(dateOf(jobClass, date + 1));
      const reply = replyIn(segments, time, until, jobClass.preemptive);
      moves.push({ time, released: jobs.slice(earlier), reply });
      if ("offline" in node) return { moves, jobs, offline: segmentsOf(node.offline), onGrid };

      if (jobClass.preemptive) {
        const left = sharesLeft(position.jobs, segments, until);
        const { answer, distance } = nearest(node.answers, position.jobs, left);
        onGrid &&= distance < CLOSE;
        node = nodes[answer.next];
      } else {
        const started = operations.filter(
          ({ start }) => isDue(time, start) && !isDue(until, start),
        );
        const reached = model
          ? operatedEarly(model, position, started)
          : startedEarly(position, reply);
        position = freeFrom(dateOf(jobClass, date + 1), reached);
        node = nodes[answerTo(position, node.answers, alike).next];
      }
    }
  });
}

/** The instance at the end of a strategy's first answers, whatever the rules. */
export function firstPlay(
  { class: jobClass, nodes }: Adversary,
  machines: Machines,
): Omit<Draw, "probability"> {
  const instance: ExactJob[] = [];
  for (let [date, node] = [0, nodes[0]]; ; date++) {
    instance.push(...batchAt(jobClass, node.release, date));
    if ("offline" in node) {
      return { jobs: jobsOfInstance(instance, machines), offline: segmentsOf(node.offline) };
    }
    node = nodes[node.answers[0].next];
  }
}

function freeFrom(time: Fraction, position: ExactPosition): ExactPosition {
  return { ...position, free: position.free.map((free) => max(free, time)) };
}

function answerTo(
  position: ExactPosition,
  answers: readonly Answer[],
  alike: readonly number[],
): Answer {
  const key = positionKey(position, alike);
  const answer = answers.find(({ left, free, memory }) => {
    const jobs = position.jobs.map((job, index) => ({ ...job, left: left[index] }));
    return positionKey({ jobs, free, memory }, alike) === key;
  });
  if (!answer) throw new Error("A checked strategy has an answer to every reply");
  return answer;
}

/** The answer whose work left is nearest to these shares. */
function nearest(
  answers: readonly Answer[],
  jobs: readonly ExactJob[],
  left: readonly number[],
): { answer: Answer; distance: number } {
  // Equal jobs may stand in for each other, so shares are compared in order of size within a kind.
  const kinds = jobs.map(jobKey);
  const sorted = (shares: readonly number[]): number[] =>
    [...shares.keys()]
      .sort((a, b) => kinds[a].localeCompare(kinds[b]) || shares[a] - shares[b])
      .map((job) => shares[job]);
  const actual = sorted(left);
  return answers
    .map((answer) => ({
      answer,
      distance: sorted(answer.left.map(approximate)).reduce(
        (sum, share, i) => sum + Math.abs(share - actual[i]),
        0,
      ),
    }))
    .reduce((best, other) => (other.distance < best.distance ? other : best));
}

/** The position had the policy started the same jobs as early as it could, which costs it no more. */
function startedEarly(from: ExactPosition, started: readonly Segment[]): ExactPosition {
  const [jobs, free] = [[...from.jobs], [...from.free]];
  for (const { job: id, machine } of started) {
    const job = Number(id) - 1;
    free[machine] = free[machine].add(jobs[job].durations[machine] ?? ZERO);
    jobs[job] = { ...jobs[job], left: ZERO };
  }
  return { jobs, free };
}

/** The same under a model, whose law makes it so. */
function operatedEarly(
  model: ExactModel,
  from: ExactPosition,
  started: readonly Operation[],
): ExactPosition {
  return started.reduce((position, { jobs, machines }) => {
    const indices = { jobs: jobs.map((id) => Number(id) - 1), machines };
    return model.apply(position, indices, ZERO)?.after ?? position;
  }, from);
}
