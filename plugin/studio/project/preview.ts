// Keeps a design in step with the project. Of the changes made during a preview, only the last gets one.
import { batch, computed, effect, signal } from "@preact/signals";
import type { ScreenData } from "../../documents/report/web/data";
import type { Progress } from "../jobs/job";
import { Runner } from "../jobs/runner";
import { problemOf } from "./problems";
import { filesOf, type Project, projectFile } from "./project";
import { isReadable, project, settings } from "./store";

export interface Zone {
  name: string;
  slats: number;
  coverage: number;
  limit: number;
  passed: boolean;
}

/** What the studio reads of `preview --view --json`. Shares run from 0 to 1. */
export interface Design {
  name: string;
  text: string;
  slats: number;
  counts: Record<string, number>;
  coverage: number;
  passed: boolean;
  per: string;
  zones: Zone[];
  facades: {
    name: string;
    slats: number;
    coverage: number;
    max: number;
    passed: boolean;
    windows: (Pick<Zone, "name" | "coverage"> & Partial<Zone>)[];
  }[];
  fill: { characters: number; bits: number; capacity_bits: number; share: number };
  criteria: { id: string; title: string; figure: string; limit: string; met: boolean }[];
  structure?: { passed: boolean; peak_pressure: number };
  revision?: { name: string; changed: number; added: number; removed: number };
  emptied: string[];
  warnings: string[];
  view: ScreenData;
}

/** A preview that has run this long, in ms, is given up for a newer one. A new worker costs about as much. */
const patience = 1500;

const runner = new Runner();
const designed = signal<{ project: Project; design: Design }>();
const refused = signal<{ project: Project; error: string }>();

/** The last design that succeeded. */
export const design = computed(() => designed.value?.design);
export const isCurrent = computed(() => designed.value?.project === project.value);
export const progress = signal<Progress>();

/** Why the last preview failed. It stays until the next one ends, so that it does not flicker while one types. */
export const problem = computed(() => {
  if (!refused.value || isCurrent.value) return undefined;
  return problemOf(refused.value.error, isReadable.value ? settings.value : undefined);
});
export const isWorking = computed(() => !isCurrent.value && refused.value?.project !== project.value);

export const warnings = computed(() =>
  (design.value?.warnings ?? []).map((text) => problemOf(text, isCurrent.value ? settings.value : undefined)),
);

async function preview(asked: Project): Promise<void> {
  const watch = setInterval(() => project.peek() !== asked && runner.cancel(), patience);
  const job = { args: ["preview", projectFile, "--view"], files: filesOf(asked) };
  const outcome = await runner.run<Design>(job, (step) => (progress.value = step));
  clearInterval(watch);
  batch(() => {
    progress.value = undefined;
    if (outcome.ok) [designed.value, refused.value] = [{ project: asked, design: outcome.json }, undefined];
    else if (!outcome.cancelled && asked === project.peek()) refused.value = { project: asked, error: outcome.error };
  });
}

/** For a failure that the project did not cause. */
export function tryAgain(): void {
  refused.value = undefined;
}

export function startPreviews(): void {
  const isBusy = signal(false);
  effect(() => void (isCurrent.value && tryAgain()));
  effect(() => {
    if (isBusy.value || !isWorking.value) return;
    isBusy.value = true;
    void preview(project.peek()).then(() => (isBusy.value = false));
  });
}
