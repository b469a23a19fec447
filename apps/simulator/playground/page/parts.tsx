// Small parts that several screens use.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { grouped, rounded } from "../../report/quantities.ts";
import type { ChosenSetting, SafeHtml, ServiceName } from "../protocol.ts";
import type { PageTask } from "./task.ts";

/** A ratio, as in "2.11×". */
export function times(ratio: number): string {
  if (ratio === Infinity) return "∞";
  return `${ratio < 100 ? Number(ratio.toFixed(2)) : rounded(ratio)}×`;
}

export function Html({ of }: { of: SafeHtml }): JSX.Element {
  return <div class="told" dangerouslySetInnerHTML={{ __html: of.text }} />;
}

/** A heading that takes the focus when it appears, so that a keyboard goes on from there. */
export function Arrival({
  children,
  scrolls = true,
}: {
  children: ComponentChildren;
  scrolls?: boolean;
}): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    if (scrolls) heading.current?.scrollIntoView();
  }, []);
  return (
    <h2 ref={heading} tabIndex={-1}>
      {children}
    </h2>
  );
}

interface StatusProps {
  readonly task: Omit<PageTask<ServiceName>, "start">;
  /** What the task counts, and how many of them there will be, if that is known. */
  readonly noun?: string;
  readonly total?: number;
}

/** How a task is getting on, with a button to stop it; or why it has no answer. */
export function Status({ task, noun = "positions", total }: StatusProps): JSX.Element | null {
  const { status, message, stage = "Starting", count = 0, stop } = task;
  if (status === "failed") {
    return (
      <p class="notice failed" role="alert">
        {message}
      </p>
    );
  }
  if (status === "stopped") {
    return (
      <p class="notice" role="status">
        Stopped.
      </p>
    );
  }
  if (status !== "working") return null;
  return (
    <div class="working">
      <span>
        <span role="status">{stage}…</span>{" "}
        <small>
          {count > 0 && `${grouped(count)} ${noun}, `}
          <Seconds /> s
        </small>
      </span>
      {total ? (
        <progress aria-label={stage} max={total} value={count} />
      ) : (
        <progress aria-label={stage} />
      )}
      <button type="button" onClick={stop}>
        Stop
      </button>
    </div>
  );
}

function Seconds(): JSX.Element {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSeconds((old) => old + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  return <>{seconds}</>;
}

const OBJECTIVES = {
  completion: "weight × finish time, summed",
  flow: "weight × time since arrival, summed",
  power: "weight × a power of the finish time",
  makespan: "the last finish time",
  "max-flow": "the worst weight × time since arrival",
};

interface SettingProps {
  readonly setting: ChosenSetting;
  readonly onChange: (change: ChosenSetting) => void;
}

export function SettingFields({ setting, onChange }: SettingProps): JSX.Element {
  return (
    <>
      <label class="field short">
        Machines
        <input
          type="number"
          min={1}
          required
          defaultValue={setting.machines}
          onChange={({ currentTarget: input }) =>
            input.reportValidity() && onChange({ machines: input.valueAsNumber })
          }
        />
      </label>
      <label class="field">
        Cost
        <select
          value={setting.objective}
          onChange={({ currentTarget }) => onChange({ objective: currentTarget.value })}
        >
          {Object.entries(OBJECTIVES).map(([name, words]) => (
            <option value={name}>
              {name}: {words}
            </option>
          ))}
        </select>
      </label>
      <label class="check">
        <input
          type="checkbox"
          checked={setting.preemptive}
          onChange={({ currentTarget }) => onChange({ preemptive: currentTarget.checked })}
        />
        Jobs can be interrupted
      </label>
    </>
  );
}
