// A job that is run on request. Its result is kept, and knows whether it still answers what is being asked.
import { computed, type ReadonlySignal } from "@preact/signals";
import { isRunning, type Job, type Outcome, runJob } from "../jobs/jobs";
import type { Bytes, Project } from "../project/project";
import { remembered } from "../project/storage";

/** All that a result depends on: a project or a key, and the user's other choices as text. */
export interface Question {
  basis: Project | undefined;
  choices: string;
}

export type Success<T> = Extract<Outcome<T>, { ok: true }>;

const haveSameBytes = (one: Bytes, other?: Bytes) => one === other || (one.length === other?.length && one.every((byte, at) => byte === other[at]));

/** By content, since a reload makes copies. */
function isSameBasis(one: Project | undefined, other: Project | undefined): boolean {
  if (!one || !other) return one === other;
  const names = Object.keys(one.files);
  const isSameFile = (name: string) => haveSameBytes(one.files[name], other.files[name]);
  return one.text === other.text && names.length === Object.keys(other.files).length && names.every(isSameFile);
}

export class Study<T> {
  private readonly last;
  private turn = 0;
  /** False once the question has changed. */
  readonly isCurrent: ReadonlySignal<boolean>;

  constructor(readonly title: string, private readonly question: () => Question) {
    this.last = remembered<(Question & { outcome: Outcome<T> }) | undefined>(`study: ${title}`, undefined);
    this.isCurrent = computed(() => {
      const [then, now] = [this.last.value, question()];
      return then?.choices === now.choices && isSameBasis(then.basis, now.basis);
    });
  }

  get isRunning(): boolean {
    return isRunning(this.title);
  }

  get result(): Success<T> | undefined {
    const outcome = this.last.value?.outcome;
    return outcome?.ok ? outcome : undefined;
  }

  /** Why the present question was refused. */
  get errors(): string[] {
    const outcome = this.last.value?.outcome;
    return outcome && !outcome.ok && this.isCurrent.value ? [outcome.error] : [];
  }

  /** `work` may be a job, or several steps that end in one. A cancelled run leaves the earlier result. */
  async run(work: Job | (() => Promise<Outcome<T>>)): Promise<void> {
    const [question, turn] = [this.question(), ++this.turn];
    const outcome = await (typeof work === "function" ? work() : runJob<T>(this.title, work));
    if (turn === this.turn && (outcome.ok || !outcome.cancelled)) this.last.value = { ...question, outcome };
  }

  forget(): void {
    this.turn += 1;
    this.last.value = undefined;
  }
}

/** A path for each file that ends in its own name, even where two have the same. */
export function inputsOf(files: File[]): Record<string, File> {
  const isFirst = (name: string, index: number) => files.findIndex((file) => file.name === name) === index;
  return Object.fromEntries(files.map((file, index) => [`input${isFirst(file.name, index) ? "" : `-${index + 1}`}/${file.name}`, file]));
}
