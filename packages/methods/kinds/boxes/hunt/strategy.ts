import type { BoxNode } from "@rhostar/checker/kinds/boxes/schema.ts";
import { type Arrival, exact, LIMITS, type Slot } from "@rhostar/core";
import { type Cut, writeBoxes } from "@rhostar/kernel";
import type { FiniteBurst } from "./backlog.ts";
import type { ScriptPlay } from "./prove.ts";
import type { ScriptJob } from "./script.ts";
import type { ScriptStage } from "./stage.ts";

/** A strategy, and the fields of the least class that allows it. */
export interface WrittenBoxes {
  readonly boxes: BoxNode[];
  readonly fields: { types: ScriptJob[]; releases: number[]; maxJobs: number };
}

export function writeStrategy(opening: ScriptPlay): WrittenBoxes {
  const plays = [...playsIn(opening)];
  const keyOf = ({ size, weight }: ScriptJob): string => `${size} ${weight}`;
  const menu = new Map(plays.flatMap(batchOf).map((job) => [keyOf(job), job]));
  const types = [...menu.values()].sort((a, b) => a.size - b.size || a.weight - b.weight);
  const typeOf = new Map(types.map((type, index) => [keyOf(type), index]));
  const releases = [...new Set([0, ...plays.map(({ stage }) => stage.until)])].sort(
    (a, b) => a - b,
  );

  const boxes = writeBoxes(opening, (play, write) => {
    const release = batchOf(play).map((job): Arrival => [typeOf.get(keyOf(job)) ?? 0, 0]);
    return "cover" in play
      ? { release, until: releases.indexOf(play.stage.until), next: write(play.cover) }
      : { release, offline: offlineOf(play.stage, play.burst) };
  });
  return { boxes, fields: { types, releases, maxJobs: LIMITS.jobs } };
}

function* playsIn(cover: ScriptPlay | Cut<ScriptPlay> | null): Iterable<ScriptPlay> {
  if (!cover) return;
  if ("job" in cover) {
    yield* playsIn(cover.below);
    yield* playsIn(cover.above);
  } else {
    yield cover;
    if ("cover" in cover) yield* playsIn(cover.cover);
  }
}

function batchOf(play: ScriptPlay): readonly ScriptJob[] {
  return "cover" in play ? play.stage.script.jobs : jobsOf(play.burst);
}

function jobsOf({ count, size, weight }: FiniteBurst): ScriptJob[] {
  return Array.from({ length: count }, () => ({ size, weight }));
}

/** The best rival's schedule up to the burst, and Smith's rule from there. */
function offlineOf(stage: ScriptStage, burst: FiniteBurst): Slot[] {
  const { left, slots: earlier } = stage.bestRival(burst);
  const backlog = [
    ...stage.jobs.map(({ weight }, job) => ({ size: left[job], weight })),
    ...jobsOf(burst),
  ];
  const inOrder = [...backlog.entries()]
    .filter(([, { size }]) => size > 0)
    .sort(([, a], [, b]) => a.size * b.weight - b.size * a.weight);
  const free = Array<number>(stage.machines).fill(stage.until);
  const later = inOrder.map(([job, { size }]) => {
    const machine = free.indexOf(Math.min(...free));
    return [job, machine, free[machine], (free[machine] += size)] as const;
  });
  return [...earlier, ...later].map(([job, machine, start, end]) => [
    job,
    machine,
    exact(start),
    exact(end),
  ]);
}
