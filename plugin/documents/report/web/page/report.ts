// The screen that this page is about, and the page's own elements.

import { dataOf } from "../data";
import { Screen } from "../screen";

export const report = dataOf(document);
export const screen = new Screen(report);

/** An element that the page is known to have. */
export const byId = (id: string) => document.getElementById(id)!;
export const partOf = (id: string, selector: string) => byId(id).querySelector<HTMLElement>(selector)!;
