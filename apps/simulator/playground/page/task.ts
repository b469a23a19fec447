import { useEffect, useRef, useState } from "preact/hooks";
import type { AnswerOf, OrderFor, ServiceName, Sighting } from "../protocol.ts";
import { ask } from "./workers.ts";

interface TaskState<Answer> {
  readonly status: "idle" | "working" | "done" | "stopped" | "failed";
  /** The latest. It stays while the next is worked out. */
  readonly answer?: Answer;
  /** Why it failed. */
  readonly message?: string;
  readonly stage?: string;
  readonly count?: number;
  readonly sightings: readonly Sighting[];
}

export interface PageTask<Name extends ServiceName> extends TaskState<AnswerOf<Name>> {
  /** Ends any work that is under way first. */
  start(order: OrderFor<Name>, isForeign?: boolean): void;
  stop(): void;
}

/** One of the worker's services, as the state of a component. */
export function useTask<Name extends ServiceName>(name: Name): PageTask<Name> {
  const [state, setState] = useState<TaskState<AnswerOf<Name>>>({ status: "idle", sightings: [] });
  const current = useRef<AbortController | undefined>(undefined);
  useEffect(() => () => current.current?.abort(), []);

  function start(order: OrderFor<Name>, isForeign?: boolean): void {
    current.current?.abort();
    const { signal } = (current.current = new AbortController());
    const update = (change: (old: typeof state) => Partial<typeof state>): void => {
      if (!signal.aborted) setState((old) => ({ ...old, ...change(old) }));
    };
    setState(({ answer }) => ({ status: "working", answer, sightings: [] }));
    ask(name, order, {
      signal,
      isForeign,
      onNews: ({ sighting, ...news }) =>
        update(({ sightings }) => (sighting ? { sightings: [...sightings, sighting] } : news)),
    }).then(
      (answer) => update(() => ({ status: "done", answer })),
      ({ message }: Error) => update(() => ({ status: "failed", message })),
    );
  }

  function stop(): void {
    current.current?.abort();
    setState((old) => ({ ...old, status: "stopped" }));
  }

  return { ...state, start, stop };
}
