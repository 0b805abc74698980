// The 3D view.
import { computed, effect, signal, untracked } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { ScreenData } from "../../documents/report/web/data";
import { View } from "../../documents/report/web/view/view";
import "../../documents/report/web/view/view.css";
import { Segments } from "../forms/parts";
import { choose, chooseWall, walls } from "../plan/actions";
import { openings } from "../project/opening";
import { design, isCurrent } from "../project/preview";
import { remembered } from "../project/storage";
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

/** The camera starts afresh for another project, and for a building that is added, removed or far from the last. */
function showEach(created: View): () => void {
  let [lastData, lastFraming]: [ScreenData?, string?] = [];
  return effect(() => {
    const next = data.value;
    if (!next || next === lastData) return;
    const framing = `${openings.peek()} ${isCurrent.peek()} ${next.bodies.length}`;
    untracked(() => created.show(next));
    if (framing !== lastFraming && (isCurrent.peek() || !lastData)) created.reframe();
    lastData = next;
    if (isCurrent.peek()) lastFraming = framing;
  });
}

function mount(container: HTMLElement): void {
  const created = View.create(container, { fullPage: true, onPick: pick });
  lacksWebGl.value = !created;
  if (!created) return;
  showEach(created);
  effect(() => created.colourBy(colouring.value));
  view.value = created;
}

export function Scene() {
  const container = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => mount(container.current!), []);
  const options: ["plain" | "types", string][] = [
    ["plain", "One finish"],
    ["types", "Slat types"],
  ];
  return (
    <div class={isCurrent.value || shown.value ? "viewport" : "viewport stale"}>
      <div id="view" ref={container} />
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
