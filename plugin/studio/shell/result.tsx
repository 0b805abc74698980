import type { ComponentChildren } from "preact";
import { isCurrent } from "../project/preview";

/** Figures of the design. They fade while it is not that of the project, and the stage says why. */
export function Result({ class: look = "", children }: { class?: string; children: ComponentChildren }) {
  return <div class={isCurrent.value ? look : `${look} stale`}>{children}</div>;
}
