// What the page and its workers say to each other.
import type { Bytes, Files } from "../project/project";

/** A command line. It runs in a folder that holds only `files`. */
export interface Job {
  args: string[];
  files: Record<string, Blob | Bytes>;
  /** The folder whose files come back. */
  output?: string;
}

export type Outcome<T> =
  | { ok: true; json: T; passed: boolean; warnings: string[]; files: Files }
  | { ok: false; error: string; cancelled?: true };

export interface Progress {
  step: string;
  /** From 0 to 1. */
  share: number;
}

/** Files of the build by their paths, as far as they are loaded. */
export type Assets = Record<string, Blob>;

export interface Request {
  job: Job;
  assets: Assets;
  /** The paths of all that could be loaded. */
  known: string[];
  /** What the last attempt at this job lacked. */
  lacked: string[];
}

export type Reply =
  | { kind: "progress"; progress: Progress }
  | { kind: "done"; outcome: Outcome<unknown>; isSpent: boolean }
  | { kind: "lacks"; paths: string[]; isSpent: boolean }
  | { kind: "crashed"; reason: string };
