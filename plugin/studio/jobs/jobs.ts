// The long jobs. Each has a worker of its own, so none holds up the preview.
import { type Signal, signal } from "@preact/signals";
import { reasonOf } from "../shell/notices";
import type { Job, Outcome, Progress } from "./job";
import { limits, refuseOver } from "./limits";
import { baseName } from "../project/project";
import { Runner } from "./runner";

export type { Job, Outcome };

export interface Running {
  title: string;
  progress: Signal<Progress>;
  cancel(): void;
}

export const running = signal<Running[]>([]);

export const isRunning = (title: string): boolean => running.value.some((job) => job.title === title);

function checkSizes({ files }: Job): void {
  const sizes = Object.values(files).map((file) => (file instanceof Blob ? file.size : file.length));
  Object.keys(files).forEach((name, index) => refuseOver(limits.input, baseName(name), sizes[index]));
  refuseOver(
    limits.inputs,
    "This delivery",
    sizes.reduce((sum, size) => sum + size, 0),
  );
}

/** Cancels an earlier job of the same title. Never rejects. */
export async function runJob<T>(title: string, job: Job): Promise<Outcome<T>> {
  running
    .peek()
    .find((other) => other.title === title)
    ?.cancel();
  try {
    checkSizes(job);
  } catch (error) {
    return { ok: false, error: reasonOf(error) };
  }
  const runner = new Runner();
  const entry: Running = { title, progress: signal({ step: "Starting", share: 0 }), cancel: () => runner.cancel() };
  running.value = [...running.peek(), entry];
  const outcome = await runner.run<T>(job, (progress) => (entry.progress.value = progress));
  runner.cancel();
  running.value = running.peek().filter((other) => other !== entry);
  return outcome;
}
