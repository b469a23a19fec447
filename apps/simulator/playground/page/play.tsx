import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { readable } from "../../report/quantities.ts";
import { OPENING } from "../opening.ts";
import type { GameView, PlayerMove } from "../protocol.ts";
import { Board, Queue } from "./board.tsx";
import { Ending } from "./ending.tsx";
import { Status, times } from "./parts.tsx";
import { Speech } from "./speech.tsx";
import { useTask } from "./task.ts";

const LEVELS = ["One machine", "Two", "Three"];

export function Play(): JSX.Element {
  const game = useTask("move");
  const [machines, setMachines] = useState(1);
  const table = useRef<HTMLDivElement>(null);
  const view = game.answer ?? OPENING;

  function begin(count: number): void {
    setMachines(count);
    game.start({ record: { machines: count, now: 0, starts: [] } });
  }
  function make(move: PlayerMove): void {
    // A second press, before the first is answered, would be made in the old position.
    if (view === OPENING || game.status !== "working") game.start({ record: view.record, move });
  }
  function again(count: number): void {
    table.current?.focus();
    begin(count);
  }
  useEffect(() => begin(1), []);
  // A job's button goes when the job starts, and would take the keyboard's place with it.
  useLayoutEffect(() => {
    const isLost = document.activeElement === document.body && view.record.starts.length > 0;
    if (isLost) table.current?.focus({ preventScroll: true });
  }, [view]);

  return (
    <>
      <h1>Can you beat the adversary?</h1>
      <p class="lead">
        Jobs arrive, and you choose when to start them. A job runs for as long as its <b>size</b>,
        cannot be stopped, and costs you its <b>weight × the time it finishes</b>. The catch: an
        adversary watches you, and picks what arrives next.
      </p>
      <div class="choice" role="group" aria-label="Level">
        {LEVELS.map((name, index) => (
          <button aria-pressed={machines === index + 1} onClick={() => begin(index + 1)}>
            {name}
          </button>
        ))}
      </div>
      {game.status === "failed" && <Status task={game} />}
      <div class="card table" ref={table} tabIndex={-1}>
        <Speech by="adversary" gloats={!!view.ending}>
          {tauntOf(view)}
        </Speech>
        <Position view={view} make={make} />
      </div>
      {view.ending && (
        <Ending
          ending={view.ending}
          bound={view.bound}
          machines={view.record.machines}
          onAgain={() => again(machines)}
          onNext={machines < LEVELS.length ? () => again(machines + 1) : undefined}
        />
      )}
    </>
  );
}

function Position({
  view,
  make,
}: {
  view: GameView;
  make: (move: PlayerMove) => void;
}): JSX.Element {
  const { film, moment, waits, ratioSoFar, ending } = view;
  return (
    <>
      <Board film={film} moment={moment} />
      {(!ending || ending.wasAmbushed) && (
        <div class="moves">
          <Queue
            film={film}
            moment={moment}
            onStart={ending ? undefined : (start) => make({ start })}
          />
          {!ending && (
            <div class="row">
              {waits.map((waitUntil) => (
                <button onClick={() => make({ waitUntil })}>
                  Wait until {readable(waitUntil)}
                </button>
              ))}
            </div>
          )}
        </div>
      )}
      {!ending && (
        <p class="forecast">
          If you wait no longer and nothing else arrives, you pay <b>{times(ratioSoFar)}</b> what
          hindsight pays: the best schedule that someone who knew the future could make. Keep that
          number low.
        </p>
      )}
    </>
  );
}

function tauntOf({ record: { now, starts }, film: { jobs }, arrived, ending }: GameView): string {
  const latest = jobs.filter(({ release }) => release === jobs[jobs.length - 1].release);
  if (ending?.wasAmbushed) {
    const sent = latest.length > 1 ? `${latest.length} tiny, urgent jobs` : "a tiny, urgent job";
    return `Got you! The moment you pressed Start, I sent ${sent}. What a pity that you are busy.`;
  }
  if (ending) {
    return latest.length < jobs.length
      ? "That is all I have. But it was enough, don't you think?"
      : "That was all. I had nothing more to send, so all that waiting was for nothing.";
  }
  if (now === 0 && starts.length === 0) {
    return `Here ${jobs.length > 1 ? `are ${jobs.length} jobs. Start them` : "is a job. Start it"} whenever you like. I may have something far more urgent for you. Or I may not.`;
  }
  if (arrived > 0) {
    return latest[0].release === now
      ? `So soon? Then here are ${arrived} more, and they weigh far more than all before.`
      : `The moment your machines were full, I sent ${arrived} far heavier jobs. They have been waiting ever since.`;
  }
  if (starts.at(-1)?.time === now) return "Interesting. And the next one?";
  const taunts = [
    "Nothing new yet. Take your time: your bill is growing.",
    "An idle machine, and work to do. How careful of you.",
    "Still nothing. Surely it is safe by now?",
  ];
  return taunts[Math.floor(now) % taunts.length];
}
