import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { readable } from "../../report/quantities.ts";
import type { Film } from "../protocol.ts";
import { Board, Queue } from "./board.tsx";
import { Speech } from "./speech.tsx";

const FRAME_MILLISECONDS = 2200;

/** Shows a play step by step, by itself or at the press of a button. */
export function Projector({
  film,
  runsAtOnce = false,
}: {
  film: Film;
  runsAtOnce?: boolean;
}): JSX.Element {
  const [index, setIndex] = useState(0);
  const [isOn, setOn] = useState(runsAtOnce && !matchMedia("(prefers-reduced-motion)").matches);
  const last = film.frames.length - 1;
  const isRunning = isOn && index < last;
  useEffect(() => {
    const timer = isRunning ? setTimeout(() => setIndex(index + 1), FRAME_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [isRunning, index]);

  function step(by: number): void {
    setOn(false);
    setIndex(Math.max(0, Math.min(index + by, last)));
  }
  function toggle(): void {
    if (index === last) setIndex(0);
    setOn(!isRunning);
  }
  const frame = film.frames[index];
  return (
    <div class="projector">
      <div class="row">
        <button aria-disabled={index === 0} onClick={() => step(-1)}>
          Back
        </button>
        <button aria-disabled={index === last} onClick={() => step(1)}>
          Next
        </button>
        <button onClick={toggle}>{isRunning ? "Pause" : index === last ? "Again" : "Run"}</button>
        <small>
          Step {index + 1} of {last + 1}
        </small>
      </div>
      <Speech by={frame.by}>
        <b>Time {readable(frame.time)}.</b> {frame.text}
      </Speech>
      <Board film={film} moment={frame} />
      <Queue film={film} moment={frame} />
    </div>
  );
}
