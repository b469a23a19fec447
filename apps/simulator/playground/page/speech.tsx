import type { ComponentChildren, JSX } from "preact";

interface SpeechProps {
  readonly by: "adversary" | "scheduler";
  readonly gloats?: boolean;
  readonly children: ComponentChildren;
}

/** A face, and what it says or does. */
export function Speech({ by, gloats = false, children }: SpeechProps): JSX.Element {
  return (
    <div class={`speech ${by}${gloats ? " gloats" : ""}`}>
      <svg viewBox="0 0 48 48" aria-hidden="true">
        {by === "adversary" ? (
          <>
            <path class="head" d="M6 3l11 8a19 19 0 0 1 14 0l11-8-2 15a19 19 0 1 1-32 0z" />
            <path class="line" d="M13 20l8 4M35 20l-8 4M18 26v1M30 26v1" />
            <path
              class={gloats ? "grin" : "line"}
              d={gloats ? "M14 32h20q-2 9-10 9t-10-9z" : "M17 36q9 4 15-3"}
            />
          </>
        ) : (
          <>
            <path
              class="head"
              d="M22 4h4v7h9a8 8 0 0 1 8 8v18a8 8 0 0 1-8 8H13a8 8 0 0 1-8-8V19a8 8 0 0 1 8-8h9z"
            />
            <path class="line" d="M17 23v4M31 23v4M18 36h12" />
          </>
        )}
      </svg>
      <p aria-live="polite">{children}</p>
    </div>
  );
}
