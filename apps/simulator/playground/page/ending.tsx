import type { JSX } from "preact";
import type { GameEnding, RuleShow } from "../protocol.ts";
import { Arrival, Html, Status, times } from "./parts.tsx";
import { Projector } from "./projector.tsx";
import { useTask } from "./task.ts";

/** A ratio within this factor of the bound counts as perfect play. */
const NEAR = 1.02;

/** A bar for a higher ratio runs off the scale. */
const LONGEST_BAR = 4;

interface EndingProps {
  readonly ending: GameEnding;
  readonly bound: number;
  readonly machines: number;
  readonly onAgain: () => void;
  readonly onNext?: () => void;
}

export function Ending({ ending, bound, machines, onAgain, onNext }: EndingProps): JSX.Element {
  const rule = useTask("watchRule");
  const { ratio, ratioText, crux, figure, bill } = ending;
  return (
    <>
      <div class="card">
        <div class="score">
          <div>
            <Arrival scrolls={false}>
              You paid <em>{times(ratio)}</em> what hindsight pays
            </Arrival>
            <p>{crux}</p>
            <p>
              {ratio <= NEAR * bound
                ? "Well played! Nobody does much better:"
                : "Nobody wins here:"}{" "}
              start early and you are ambushed, wait and nothing comes. It is proved that no
              scheduler can guarantee less than <b>{times(bound)}</b>, unless it tosses coins.
            </p>
          </div>
          <Bars
            bars={[
              ["Hindsight", 1, "good"],
              ["The bound", bound, "plain"],
              ["You", ratio, "bad"],
            ]}
          />
        </div>
        <div class="row next">
          <button class="primary" onClick={onAgain}>
            Play again
          </button>
          <button onClick={() => rule.start(machines)}>Watch the proved rule</button>
          {onNext && <button onClick={onNext}>Add a machine</button>}
        </div>
        <Html of={figure} />
        <details>
          <summary>The bill, job by job</summary>
          <Html of={bill} />
          <p>
            Your ratio is {ratioText}. A scheduler's worst ratio on any jobs is called its
            competitive ratio.
          </p>
        </details>
      </div>
      <Status task={rule} />
      {rule.status === "done" && rule.answer && <ProvedRule show={rule.answer} />}
    </>
  );
}

function Bars({
  bars,
}: {
  bars: readonly (readonly [name: string, ratio: number, tone: string])[];
}): JSX.Element {
  const most = Math.min(LONGEST_BAR, Math.max(...bars.map(([, ratio]) => ratio)));
  return (
    <dl class="bars">
      {bars.map(([name, ratio, tone]) => (
        <>
          <dt>{name}</dt>
          <dd
            class={ratio > most ? `${tone} cut` : tone}
            style={{ width: `${100 * Math.min(ratio / most, 1)}%` }}
          >
            {times(ratio)}
          </dd>
        </>
      ))}
    </dl>
  );
}

function ProvedRule({ show }: { show: RuleShow }): JSX.Element {
  const { ratio, ratioText, guarantee, description, film, figure } = show;
  return (
    <div class="card">
      <Arrival>
        The proved rule pays{" "}
        <em class="good" title={ratioText}>
          {times(ratio)}
        </em>
      </Arrival>
      <p>
        It cannot see the future either. But it is proved never to pay more than{" "}
        <b>{times(guarantee)}</b>, whatever arrives. rhostar finds such rules, and writes them out
        as code.
      </p>
      <blockquote>{description}</blockquote>
      <Projector film={film} runsAtOnce />
      <Html of={figure} />
    </div>
  );
}
