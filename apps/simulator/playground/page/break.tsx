import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { grouped } from "../../report/quantities.ts";
import type { AuditView, ChosenSetting, Sighting } from "../protocol.ts";
import { Board } from "./board.tsx";
import { Arrival, Html, SettingFields, Status, times } from "./parts.tsx";
import { useTask } from "./task.ts";

const FIRST_CODE = `// The waiting job with the highest priority goes first.
// A job has a release, a size and a weight.
export function priority(job, now) {
  return job.weight / job.size;
}

// Broken? Try holding long jobs back:
// export const shouldStart = (job, now) =>
//   now >= job.size;
`;

const EFFORTS = [500, 2000, 20_000, 200_000];

/** Of a longer search, only so many steps are listed. */
const MOST_LISTED = 8;

export function Break(): JSX.Element {
  const [audit, rules] = [useTask("audit"), useTask("listRules")];
  const [setting, setSetting] = useState<ChosenSetting>({
    machines: 1,
    preemptive: false,
    objective: "completion",
  });
  const [wanted, setWanted] = useState("");
  const [code, setCode] = useState(FIRST_CODE);
  const [instances, setInstances] = useState(EFFORTS[1]);
  useEffect(() => rules.start(setting), [setting]);
  const rule = rules.answer?.find(({ name }) => name === wanted);

  function submit(event: Event): void {
    event.preventDefault();
    audit.start({ policy: rule ? { rule: rule.name } : { code }, setting, instances }, !rule);
  }
  return (
    <>
      <h1>Break a policy</h1>
      <p class="lead">
        A policy decides which waiting job goes next. Write one or pick one, and the audit hunts for
        the jobs on which it does worst against hindsight. Then it throws out every job that it does
        not need.
      </p>
      <form class="card" onSubmit={submit}>
        <label class="field">
          Policy
          <select
            value={rule?.name ?? ""}
            onChange={({ currentTarget }) => setWanted(currentTarget.value)}
          >
            <option value="">Your own, in JavaScript</option>
            {rules.answer?.map(({ name }) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </label>
        {rule ? (
          <blockquote>{rule.summary}.</blockquote>
        ) : (
          <textarea
            aria-label="Your policy's code"
            rows={10}
            spellcheck={false}
            autocapitalize="off"
            value={code}
            onInput={({ currentTarget }) => setCode(currentTarget.value)}
          />
        )}
        <div class="row fields">
          <SettingFields
            setting={setting}
            onChange={(change) => setSetting({ ...setting, ...change })}
          />
        </div>
        <div class="row fields">
          <label class="field">
            Job lists to try
            <select
              value={instances}
              onChange={({ currentTarget }) => setInstances(Number(currentTarget.value))}
            >
              {EFFORTS.map((count) => (
                <option value={count}>{grouped(count)}</option>
              ))}
            </select>
          </label>
          <button class="primary">Break it</button>
        </div>
      </form>
      <Status task={audit} noun="job lists" total={instances} />
      {audit.status === "done" && audit.answer ? (
        <Finding view={audit.answer} sightings={audit.sightings} />
      ) : (
        audit.sightings.length > 0 && (
          <div class="card">
            <h2>The worst so far</h2>
            <Hunt sightings={audit.sightings} />
          </div>
        )
      )}
    </>
  );
}

/** The instances that were the worst in turn. The board shows the latest, or the one that is chosen. */
function Hunt({ sightings }: { sightings: readonly Sighting[] }): JSX.Element {
  const [chosen, choose] = useState<Sighting>();
  const last = sightings.length - 1;
  const shown = chosen ?? sightings[last];
  const listed = new Set(
    Array.from(
      { length: MOST_LISTED },
      (_, at) => sightings[Math.round((at * last) / (MOST_LISTED - 1))],
    ),
  );
  return (
    <>
      <ol class="hunt">
        {[...listed].map((own) => (
          <li>
            <button aria-pressed={own === shown} onClick={() => choose(own)}>
              <b>{times(own.ratio)}</b>
              <small>
                {own.stage === "shrink" && "shrunk to "}
                {own.film.jobs.length} {own.film.jobs.length === 1 ? "job" : "jobs"}
              </small>
            </button>
          </li>
        ))}
      </ol>
      <Board film={shown.film} moment={shown.film.frames[shown.film.frames.length - 1]} />
    </>
  );
}

function Finding({
  view,
  sightings,
}: {
  view: AuditView;
  sightings: readonly Sighting[];
}): JSX.Element {
  const { ratio, seemsUnbounded, explanation, evidence, test } = view;
  return (
    <>
      <div class="card">
        <Arrival>
          {ratio === undefined ? (
            "The policy fails"
          ) : (
            <>
              {seemsUnbounded ? "Broken: it" : "At worst it"} paid <em>{times(ratio)}</em> what
              hindsight pays
            </>
          )}
        </Arrival>
        <p class={ratio === undefined ? "notice failed" : "lead"}>
          {explanation} {seemsUnbounded && "There seems to be no limit to how bad it can get."}
        </p>
        <Html of={evidence} />
      </div>
      {ratio !== undefined && sightings.length > 0 && (
        <div class="card">
          <h2>How the audit got there</h2>
          <p>Each of these job lists was the worst for a while. Choose one to see its schedule.</p>
          <Hunt sightings={sightings} />
        </div>
      )}
      <TestToCopy text={test} />
    </>
  );
}

function TestToCopy({ text }: { text: string }): JSX.Element {
  const block = useRef<HTMLPreElement>(null);
  const [outcome, setOutcome] = useState("");
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      if (block.current) getSelection()?.selectAllChildren(block.current);
      setOutcome("The browser does not let this page copy. The test is selected for you.");
    }
  }
  return (
    <div class="card">
      <h2>Keep it as a test</h2>
      <p>
        Save this as <code>policy.test.js</code> in a project that has rhostar and Vitest.
      </p>
      <div class="row">
        <button onClick={copy}>Copy the test</button>
        <small role="status">{outcome}</small>
      </div>
      <pre class="code" ref={block} tabIndex={0}>
        {text}
      </pre>
    </div>
  );
}
