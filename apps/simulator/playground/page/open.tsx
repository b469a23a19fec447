import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { FileOrder, FileView, RulePlay } from "../protocol.ts";
import { Html, SettingFields, Status } from "./parts.tsx";
import { Projector } from "./projector.tsx";
import { SAMPLES } from "./samples.ts";
import { useTask } from "./task.ts";

export function Open(): JSX.Element {
  const task = useTask("open");
  const [order, setOrder] = useState<FileOrder>();
  /** The answer about an earlier file, which is not to be shown under this one's name. */
  const [stale, setStale] = useState<FileView>();
  const view = task.answer === stale ? undefined : task.answer;

  function place(next: FileOrder): void {
    setOrder(next);
    task.start(next);
  }
  function open(file?: File): void {
    if (!file) return;
    setStale(task.answer);
    place({ file });
  }
  function drop(event: DragEvent): void {
    event.preventDefault();
    open(event.dataTransfer?.files[0]);
  }
  return (
    <>
      <h1>Open a file</h1>
      <p class="lead">
        A list of jobs is replayed under several rules. An <code>adversary.json</code> is played
        step by step. Its proof, or that in a <code>map.json</code>, is checked in exact arithmetic.
      </p>
      <div class="card drop" onDragOver={(event) => event.preventDefault()} onDrop={drop}>
        <label class="button primary">
          Choose a file
          <input
            type="file"
            onChange={({ currentTarget: input }) => {
              open(input.files?.[0]);
              input.value = "";
            }}
          />
        </label>
        <small>
          or drop one here: CSV, JSON, Excel, SWF, or an export of Slurm, Nextflow or GitHub Actions
        </small>
        <div class="row">
          <small>Or try</small>
          {Object.entries(SAMPLES).map(([name, file]) => (
            <button onClick={() => open(file)}>{name}</button>
          ))}
        </div>
      </div>
      {order && view?.replayed && (
        <ReplayFields order={order} replayed={view.replayed} onChange={place} />
      )}
      <Status task={task} />
      {order && view && task.status === "done" && (
        <div class="card">
          <p class="file">{order.file.name}</p>
          <div role="status">
            <h2 class={view.tone}>{view.headline}</h2>
          </div>
          {view.notes.map((note) => (
            <p class="notice">{note}</p>
          ))}
          {view.plays && <Plays plays={view.plays} />}
          <Html of={view.body} />
        </div>
      )}
    </>
  );
}

interface ReplayProps {
  readonly order: FileOrder;
  readonly replayed: NonNullable<FileView["replayed"]>;
  readonly onChange: (order: FileOrder) => void;
}

function ReplayFields({ order, replayed, onChange }: ReplayProps): JSX.Element {
  const wanted = replayed.offered
    .map(({ name }) => name)
    .filter((name) => order.rules?.includes(name));
  const rules = wanted.length > 0 ? wanted : replayed.rules;
  const toggle = (name: string): void =>
    onChange({
      ...order,
      rules: rules.includes(name) ? rules.filter((own) => own !== name) : [...rules, name],
    });
  return (
    <div class="card">
      <div class="row fields">
        <SettingFields
          setting={{ ...replayed.setting, ...order.setting }}
          onChange={(change) => onChange({ ...order, setting: { ...order.setting, ...change } })}
        />
      </div>
      <details>
        <summary>Rules: {rules.join(", ")}</summary>
        {replayed.offered.map(({ name, summary }) => (
          <label key={name} class="check">
            <input
              type="checkbox"
              checked={rules.includes(name)}
              disabled={rules.length === 1 && rules[0] === name}
              onChange={() => toggle(name)}
            />
            <span>
              <b>{name}</b> <small>{summary}</small>
            </span>
          </label>
        ))}
      </details>
    </div>
  );
}

/** An adversary's play against one rule after another. The rule that does best comes first. */
function Plays({ plays }: { plays: readonly RulePlay[] }): JSX.Element {
  const ranked = plays.toSorted((a, b) => a.ratio - b.ratio || 0);
  const [chosen, choose] = useState("");
  const play = ranked.find(({ name }) => name === chosen) ?? ranked[0];
  return (
    <>
      <label class="field">
        Watch it play against
        <select value={play.name} onChange={({ currentTarget }) => choose(currentTarget.value)}>
          {ranked.map(({ name, ratioText }) => (
            <option value={name}>
              {name}: ratio {ratioText}
            </option>
          ))}
        </select>
      </label>
      <blockquote>{play.summary}.</blockquote>
      <Projector key={play.name} film={play.film} />
      <Html of={play.figure} />
      {play.remarks.map((remark) => (
        <p>
          <small>{remark}</small>
        </p>
      ))}
    </>
  );
}
