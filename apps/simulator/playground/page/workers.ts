// All work is done on workers, since ending one is the only way to stop a loop that never returns.
import type { AnswerOf, News, OrderFor, ServiceName, WorkerMessage } from "../protocol.ts";

/** How long a typed policy may keep its worker silent. It is the commands' default `--timeout`. */
const PATIENCE_SECONDS = 10;

let script: Promise<string> | undefined;

/** A worker that has nothing to do, and has run no code but ours. */
let spare: Worker | undefined;

async function unpackScript(): Promise<string> {
  const text = document.querySelector<HTMLTemplateElement>("#worker")?.content.textContent;
  const binary = atob(text ?? "");
  const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const code = await new Response(unpacked).blob();
  return URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
}

export interface Errand {
  readonly signal: AbortSignal;
  readonly onNews: (news: News) => void;
  /** Whether it runs a typed policy. Its worker is then watched, and never used again. */
  readonly isForeign?: boolean;
}

/** Has a worker carry out an order. It rejects with an error whose message can be shown. */
export async function ask<Name extends ServiceName>(
  name: Name,
  order: OrderFor<Name>,
  { signal, onNews, isForeign = false }: Errand,
): Promise<AnswerOf<Name>> {
  const url = await (script ??= unpackScript());
  signal.throwIfAborted();
  const worker = spare ?? new Worker(url);
  spare = undefined;

  let watchdog: ReturnType<typeof setTimeout> | undefined;
  let isReusable = false;
  try {
    return await new Promise((resolve, reject) => {
      const fail = (message: string): void => reject(new Error(message));
      const giveUp = (): void =>
        fail(
          `Your policy gave no answer for ${PATIENCE_SECONDS} seconds, so it was stopped. Does it loop for ever?`,
        );
      signal.addEventListener("abort", () => reject(signal.reason));
      worker.onerror = ({ message }) => fail(message || "The browser has ended the work.");
      worker.onmessage = ({ data }: MessageEvent<WorkerMessage<AnswerOf<Name>>>) => {
        clearTimeout(watchdog);
        if (isForeign) watchdog = setTimeout(giveUp, 1000 * PATIENCE_SECONDS);
        if (data.kind === "news") return onNews(data.news);
        isReusable = !isForeign;
        if (data.kind === "answer") resolve(data.answer);
        if (data.kind === "failure") fail(data.message);
      };
      worker.postMessage({ name, order });
    });
  } finally {
    clearTimeout(watchdog);
    if (isReusable && !spare) spare = worker;
    else worker.terminate();
  }
}
