import { useSignalEffect } from "@preact/signals";
import { Field, Refusal, Rows, Seed } from "../forms/fields";
import { Section } from "../forms/parts";
import { chooseWall, chosenWall, keyOf, walls } from "../plan/actions";
import { byNumber, toMillimetres, type Wall } from "../plan/shapes";
import { shelvedFacades, withFacadeShelved } from "../project/edits";
import { design, isCurrent } from "../project/preview";
import { isTable, type Path } from "../project/settings";
import { type Change, edit, settings } from "../project/store";
import type { Panel } from "../shell/panel";
import { Result } from "../shell/result";
import { view } from "../shell/stage";
import { counted, metres, percent } from "../shell/words";

const seedOf = ({ table, side }: Wall): Change | undefined => side && [table, { side: side.number }];
const builtAs = ({ name }: Wall) => design.value?.view.facades.find((facade) => facade.name === name);

function setScreened(wall: Wall, isScreened: boolean): void {
  if (!wall.side) return edit((now) => withFacadeShelved(now, wall.table));
  const isNew = settings.value.get(wall.table) === undefined;
  edit([...(isNew ? [seedOf(wall)!] : []), [[...wall.table, "skip"], isScreened ? undefined : true]]);
}

function FacadeList() {
  const figures = ({ name }: Wall) => design.value?.facades.find((facade) => facade.name === name);
  return (
    <Section
      title="Facades"
      hint="Tick those that get slats. Choose one here or in the view to give it doors and windows."
    >
      <ul class="facades">
        {walls.value.map((wall) => (
          <li key={wall.name} class={wall === chosenWall.value ? "chosen" : ""}>
            <input
              type="checkbox"
              aria-label={`Slats on ${wall.name}`}
              checked={!wall.isSkipped}
              onChange={(event) => setScreened(wall, event.currentTarget.checked)}
            />
            <button
              class="quiet"
              aria-label={`Facade ${wall.name}`}
              aria-pressed={wall === chosenWall.value}
              onClick={() => chooseWall(wall)}
            >
              <b>{wall.name}</b>
              <Result class={figures(wall)?.passed === false ? "fault" : ""}>
                {figures(wall) ? percent(figures(wall)!.coverage) : wall.isSkipped || isCurrent.value ? "bare" : "–"}
              </Result>
            </button>
          </li>
        ))}
        {shelvedFacades(settings.value).map(({ name, restored }) => (
          <li key={name}>
            <input type="checkbox" aria-label={`Slats on ${name}`} checked={false} onChange={() => edit(restored)} />
            <button class="quiet" disabled>
              <b>{name}</b>
              <div>bare</div>
            </button>
          </li>
        ))}
      </ul>
    </Section>
  );
}

function Elevation({ wall }: { wall: Wall }) {
  const facade = builtAs(wall);
  if (!facade) return null;
  const { length, height, openings, windows, rowEdges } = facade;
  const box =
    (look: string) =>
    ([x0, z0, x1, z1]: number[]) => <rect class={look} x={x0} y={z0} width={x1 - x0} height={z1 - z0} />;
  const slats = design.value!.facades.find(({ name }) => name === wall.name)!.slats;
  return (
    <Result>
      <svg class="elevation" viewBox={`0 0 ${length} ${height}`} role="img" aria-label={`${wall.name} from outside`}>
        <polygon points={facade.wall.join(" ")} />
        <path d={rowEdges.map((z) => `M0,${z}H${length}`).join("")} />
        {windows.map(box("window"))}
        {openings.map(box("door"))}
      </svg>
      <p class="note">{`${metres(length)} wide, ${metres(height)} high, ${counted(slats, "slat")}`}</p>
    </Result>
  );
}

const edges = ["Left", "Bottom", "Right", "Top"];

function Openings({ wall }: { wall: Wall }) {
  const middle = Math.round((builtAs(wall)?.length ?? 4) / 2);
  const area = (left: number, bottom: number, top: number) =>
    [Math.max(0, left), bottom, Math.max(0, left) + 2, top].map(toMillimetres);
  const isNamed = (item: Path) => isTable(settings.value.get(item));
  const edgeColumns = edges.map((title, index) => ({
    title,
    kind: "length" as const,
    at: (item: Path) => [...item, ...(isNamed(item) ? ["area"] : []), index],
  }));
  const nameColumn = {
    title: "Name",
    kind: "text" as const,
    at: (item: Path) => (isNamed(item) ? [...item, "name"] : undefined),
  };
  const across = (count: number) => (1 + 3 * count) % Math.max(1, 2 * middle - 2);
  return (
    <>
      <Section title="Doors" hint="In metres from the lower left corner. No slat stands before a door.">
        <Rows
          path={[...wall.table, "openings"]}
          noun="door"
          columns={edgeColumns}
          fresh={(count) => area(count ? across(count - 1) : middle - 1, 0, 3)}
        />
      </Section>
      <Section title="Windows" hint="They lie behind the slats, and each gets its own figures.">
        <Rows
          path={[...wall.table, "windows"]}
          noun="window"
          columns={[nameColumn, ...edgeColumns]}
          fresh={(count) => ({ name: `W${count + 1}`, area: area(across(count), 1, 2.5) })}
        />
      </Section>
    </>
  );
}

function WallFields({ wall }: { wall: Wall }) {
  const at = (key: string) => [...wall.table, key];
  const inherited = wall.side ? "the building's" : undefined;
  return (
    <Seed.Provider value={seedOf(wall)}>
      <Section title={`Facade ${wall.name}`}>
        <Elevation wall={wall} />
        <Refusal path={wall.table} exactly />
        <div class="fields">
          <Field
            path={at("name")}
            label="Name"
            kind="text"
            placeholder={wall.name}
            along={() => byNumber(settings.value, wall)}
          />
          <Field path={at("max_coverage")} label="Its own limit" kind="share" placeholder="the project's" />
          <Field path={at("base")} label="Slats begin at" kind="length" placeholder={inherited ?? "0"} />
          <Field path={at("height")} label="Height" kind="length" placeholder={inherited ?? "that of the rows"} />
          <Field path={at("rows")} label="Rows" kind="number" placeholder={inherited ?? "as many as fit"} />
          <Field
            path={at("window_max_coverage")}
            label="Limit for its windows"
            kind="share"
            placeholder="the project's"
          />
        </div>
      </Section>
      <Openings wall={wall} />
    </Seed.Provider>
  );
}

function Facades() {
  const wall = chosenWall.value;
  useSignalEffect(() => {
    void design.value;
    view.value?.highlightFacade(chosenWall.value?.name ?? null);
    return () => view.value?.highlightFacade(null);
  });
  return (
    <>
      <FacadeList />
      {wall && <WallFields key={keyOf(wall)} wall={wall} />}
    </>
  );
}

export const facadesPanel: Panel = {
  id: "facades",
  title: "Facades",
  icon: "facades",
  keys: /^(building\.)?facade(\.(name|base|height|rows|(window_)?max_coverage|openings|windows)\b.*)?$/,
  Body: Facades,
};
