import type { ComponentType } from "preact";
import type { IconName } from "../forms/icons";
import { remembered } from "../project/storage";

/** One entry of the side bar. */
export interface Panel {
  id: string;
  title: string;
  icon: IconName;
  /** Mounted only while the panel is open. */
  Body: ComponentType;
  /** Shown beside the 3D view, and in its place on a phone. */
  Stage?: ComponentType;
  /** Whether it takes a dropped file. The open panel is asked first. */
  accepts?(name: string): boolean;
  take?(files: File[]): void | Promise<void>;
  /** The dotted keys of the project that it has fields for. */
  keys?: RegExp;
}

export const activePanel = remembered("panel", "text");
