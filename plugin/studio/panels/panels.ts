import type { Panel } from "../shell/panel";
import { auditPanel } from "./audit";
import { buildingPanel } from "./building";
import { facadesPanel } from "./facades";
import { filePanel } from "./file";
import { limitsPanel } from "./limits";
import { photographPanel } from "./photograph";
import { setPanel } from "./set";
import { slatsPanel } from "./slats";
import { sunPanel } from "./sun";
import { supportsPanel } from "./supports";
import { textPanel } from "./text";

/** In the order of the side bar. */
export const panels: Panel[] = [
  textPanel,
  buildingPanel,
  facadesPanel,
  slatsPanel,
  supportsPanel,
  limitsPanel,
  sunPanel,
  auditPanel,
  photographPanel,
  filePanel,
  setPanel,
];
