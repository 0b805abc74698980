import { reasonOf } from "../shell/notices";
import { assets, known, loadAssets } from "./assets";
import type { Job, Outcome, Progress, Reply, Request } from "./job";

const scripts = ["slatwright.js", "worker.js"];
const cancelled = { ok: false, error: "Cancelled.", cancelled: true } as const;

type Answer = Exclude<Reply, { kind: "progress" }>;

let source: string | undefined;

/** A guess that saves running a job twice. */
function likelyNeeds({ args, files }: Job): string[] {
  const draws = args[0] === "import" || (args[0] === "build" && !args.includes("none"));
  const readsIfc = Object.keys(files).some((name) => /\.ifc(zip)?$/i.test(name));
  return [...(draws ? ["share/slatwright/fonts/NotoSans-Regular.ttf"] : []), ...(readsIfc ? ["mesher.js"] : [])];
}

function crash(reason: string): Outcome<never> {
  const error =
    `The program stopped unexpectedly (${reason}), and starts afresh for the next job. Your project is safe. ` +
    "If it happens again, the job may be too large for a browser: use the command-line program.";
  return { ok: false, error };
}

/** Runs one job at a time in a worker, and replaces that worker when it is cancelled or broken. */
export class Runner {
  private worker?: Worker;
  private stop?: () => void;

  /** Never rejects. */
  async run<T>(job: Job, onProgress: (progress: Progress) => void): Promise<Outcome<T>> {
    const abort = new AbortController();
    const stopped = new Promise<Outcome<T>>((end) => (this.stop = () => (abort.abort(), end(cancelled))));
    const work = this.attempts(job, onProgress, abort.signal) as Promise<Outcome<T>>;
    return Promise.race([stopped, work.catch((error) => ({ ok: false as const, error: reasonOf(error) }))]);
  }

  /** Also frees the worker's memory. */
  cancel(): void {
    this.stop?.();
    this.dismiss();
  }

  private dismiss(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  /** A job that lacks a font or a reader runs again once that is loaded. */
  private async attempts(
    job: Job,
    onProgress: (progress: Progress) => void,
    signal: AbortSignal,
  ): Promise<Outcome<unknown>> {
    for (let lacking = [...scripts, ...likelyNeeds(job)]; ;) {
      if (lacking.some((path) => !assets[path])) onProgress({ step: "Loading", share: 0 });
      await loadAssets(lacking);
      signal.throwIfAborted();
      const answer = await this.ask({ job, assets, known, lacked: lacking }, onProgress);
      if (answer.kind === "crashed" || answer.isSpent) this.dismiss();
      if (answer.kind === "crashed") return crash(answer.reason);
      if (answer.kind === "done") return answer.outcome;
      lacking = answer.paths;
    }
  }

  private ask(request: Request, onProgress: (progress: Progress) => void): Promise<Answer> {
    source ??= URL.createObjectURL(
      new Blob(
        scripts.flatMap((path) => [assets[path], "\n;"]),
        { type: "text/javascript" },
      ),
    );
    const worker = (this.worker ??= new Worker(source));
    return new Promise((answer) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) =>
        data.kind === "progress" ? onProgress(data.progress) : answer(data);
      worker.onmessageerror = () => answer({ kind: "crashed", reason: "its result is too large" });
      worker.onerror = (event) => {
        event.preventDefault();
        answer({ kind: "crashed", reason: event.message || "its worker did not start" });
      };
      worker.postMessage(request);
    });
  }
}
