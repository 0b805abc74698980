// The 3D view.
import { computed, effect, signal, untracked } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { ScreenData } from "../../documents/report/web/data";
import { element } from "../../documents/report/web/dom";
import { describeCell } from "../../documents/report/web/notes";
import type { Cell } from "../../documents/report/web/screen";
import { View } from "../../documents/report/web/view/view";
import "../../documents/report/web/view/view.css";
import { Segments } from "../forms/parts";
import { choose, chooseWall, walls } from "../plan/actions";
import { openings } from "../project/opening";
import { design, isCurrent } from "../project/preview";
import { remembered } from "../project/storage";
import { settings } from "../project/store";
import { activePanel } from "./panel";

export const view = signal<View>();
/** Takes the design's place until another panel is opened. */
export const shown = signal<ScreenData>();

const colouring = remembered<"plain" | "types">("colouring", "plain");
const lacksWebGl = signal(false);
const data = computed(() => shown.value ?? design.value?.view);

effect(() => {
  void activePanel.value;
  shown.value = undefined;
});

function pick(hit: { facade: string } | null): void {
  const wall = walls.value.find(({ name }) => name === hit?.facade);
  if (!wall) return;
  chooseWall(wall);
  choose(wall.shape);
}

/** The camera starts afresh for another project, and when a building is added or removed. */
function showEach(created: View): void {
  let [lastData, lastFraming]: [ScreenData?, string?] = [];
  effect(() => {
    const next = data.value;
    if (!next || next === lastData) return;
    const framing = `${openings.peek()} ${settings.peek().get(["id"])} ${next.bodies.length}`;
    untracked(() => created.show(next));
    if (framing !== lastFraming && (isCurrent.peek() || !lastData)) created.reframe();
    lastData = next;
    if (isCurrent.peek()) lastFraming = framing;
  });
}

function mount(container: HTMLElement, caption: HTMLElement): void {
  const describe = (cell: Cell | null) => {
    const lines = cell && created?.screen ? describeCell(created.screen, cell) : [];
    caption.replaceChildren(...lines.map((line) => element("div", "", line)));
  };
  const created: View | null = View.create(container, { fullPage: true, onPick: pick, onPoint: describe });
  lacksWebGl.value = !created;
  if (!created) return;
  showEach(created);
  data.subscribe(() => describe(null));
  effect(() => created.colourBy(colouring.value));
  view.value = created;
}

export function Scene() {
  const container = useRef<HTMLDivElement>(null);
  const caption = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => mount(container.current!, caption.current!), []);
  const options: ["plain" | "types", string][] = [
    ["plain", "One finish"],
    ["types", "Slat types"],
  ];
  return (
    <div class={isCurrent.value || shown.value ? "viewport" : "viewport stale"}>
      <div id="view" ref={container} />
      <div class="caption" ref={caption} />
      {lacksWebGl.value ? (
        <p class="absent">This browser gives no WebGL 2, so there is no 3D view. The rest works.</p>
      ) : (
        <Segments
          label="Colours"
          options={options}
          chosen={colouring.value}
          onChoose={(chosen) => (colouring.value = chosen)}
        />
      )}
    </div>
  );
}
