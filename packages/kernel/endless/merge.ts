import { cached } from "@rhostar/core";
import { EMPTY } from "./configurations.ts";
import type { Edge, Graph, Vertex } from "./graph.ts";
import { covers, type Potentials } from "./potentials.ts";

/** A state that the map may use. */
interface Candidate {
  readonly vertex: Vertex;
  readonly busy: readonly number[];
  /** The candidates with the same jobs, itself included, the busiest first. */
  readonly siblings: Candidate[];
}

/**
 * The states of a small map, the first one first, each with the edge of each of its rows.
 *
 * A map may take a machine to be busy for longer than it is. So where the potentials allow it, an
 * edge is bent to a state with the same jobs and busier machines, which then stands for both.
 */
export function mergeStates(graph: Graph, potentials: Potentials): Map<Vertex, Edge[]> {
  const { configurations, jobClass } = graph.game;
  const byJobs = new Map<string, Candidate[]>();
  const candidates = new Map<Vertex, Candidate>();
  // With preemption no machine is ever busy beyond the next date.
  for (const vertex of jobClass.preemptive ? [] : potentials.settled) {
    const codes = configurations.members(vertex.id).map(({ code }) => code);
    const siblings = cached(byJobs, codes.join(), () => []);
    const candidate = { vertex, busy: configurations.busy(vertex.id), siblings };
    siblings.push(candidate);
    candidates.set(vertex, candidate);
  }
  const load = ({ busy }: Candidate): number => busy.reduce((a, b) => a + b);
  for (const siblings of byJobs.values()) siblings.sort((a, b) => load(b) - load(a));

  const states = new Map<Vertex, Edge[]>([[graph.vertices[EMPTY], []]]);

  function bend(from: Vertex, edge: Edge): Edge {
    const target = candidates.get(edge.next);
    if (!target || target.siblings.length === 1 || states.has(edge.next)) return edge;
    const options = target.siblings
      .filter(({ busy }) => busy.every((quanta, machine) => quanta >= target.busy[machine]))
      .map(({ vertex }) => ({ ...edge, next: vertex }))
      .filter((option) => covers(potentials, from, option));
    return options.find(({ next }) => states.has(next)) ?? options.at(0) ?? edge;
  }

  // A map's iterator also yields what is added on the way.
  for (const [vertex, edges] of states) {
    for (const row of vertex.rows) {
      const edge = bend(vertex, potentials.choiceAt(row));
      if (!states.has(edge.next)) states.set(edge.next, []);
      edges.push(edge);
    }
  }
  return states;
}
