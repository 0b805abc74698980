import { Field, Refusal, Rows } from "../forms/fields";
import { AddButton, IconButton, Section, Segments } from "../forms/parts";
import { choose, chosenShape, shapes, walls } from "../plan/actions";
import { Plan, startSketch } from "../plan/plan";
import { byNumber, type Shape, toMillimetres } from "../plan/shapes";
import { design } from "../project/preview";
import { isTable, type Path } from "../project/settings";
import { type Change, edit, setValue, settings } from "../project/store";
import type { Panel } from "../shell/panel";
import { importModel, isModel, ModelImport } from "./import";

const kinds = { building: "Building", facade: "Wall", neighbour: "Neighbour" };
const usualStorey = 3.4; // m

function Chooser({ shape }: { shape: Shape }) {
  return (
    <div class="row">
      <select
        aria-label="Shape"
        value={shapes.value.indexOf(shape)}
        onChange={(event) => choose(shapes.value[event.currentTarget.selectedIndex])}
      >
        {shapes.value.map(({ kind, name }, index) => (
          <option value={index}>{name.startsWith(kinds[kind]) ? name : `${kinds[kind]} ${name}`}</option>
        ))}
      </select>
      <button onClick={() => startSketch(shape.kind, shape)}>Redraw</button>
      <IconButton icon="close" label={`Remove ${shape.name}`} onClick={() => setValue(shape.table, undefined)} />
    </div>
  );
}

function Corners({ shape }: { shape: Shape }) {
  const coordinate = (axis: number) => (item: Path) => [
    ...item,
    ...(isTable(settings.value.get(item)) ? ["to"] : []),
    axis,
  ];
  const columns = ["x", "y"].map((title, axis) => ({ title, kind: "length" as const, at: coordinate(axis) }));
  return (
    <>
      <details>
        <summary>Corners in metres</summary>
        <Rows path={shape.path} noun="corner" columns={columns} />
      </details>
      <Refusal path={shape.path} />
    </>
  );
}

function ShapeFields({ shape }: { shape: Shape }) {
  const at = (key: string) => [...shape.table, key];
  const keepSides = () => walls.value.flatMap((wall) => (wall.shape === shape ? byNumber(settings.value, wall) : []));
  return (
    <>
      <Chooser shape={shape} />
      <Refusal path={shape.table} exactly />
      <div class="fields">
        <Field path={at("name")} label="Name" kind="text" placeholder={shape.name} along={keepSides} />
        <Field
          path={at("base")}
          label={shape.kind === "neighbour" ? "Base" : "Slats begin at"}
          kind="length"
          placeholder="0"
        />
        <Field path={at("height")} label="Height" kind="length" placeholder="that of the rows" />
        {shape.kind !== "neighbour" && (
          <Field path={at("rows")} label="Rows" kind="number" placeholder="as many as fit" />
        )}
      </div>
      <Corners shape={shape} />
    </>
  );
}

function Footprint() {
  const shape = chosenShape.value;
  return (
    <Section title="Footprint">
      {shape && <ShapeFields key={shape.table.join()} shape={shape} />}
      <div class="row adders">
        <AddButton label="Building" title="Draw a building" onClick={() => startSketch("building")} />
        <AddButton label="Wall" title="Draw a single wall" onClick={() => startSketch("facade")} />
        <AddButton
          label="Neighbour"
          title="Draw a neighbour, which casts a shadow"
          onClick={() => startSketch("neighbour")}
        />
      </div>
    </Section>
  );
}

type RowKind = "even" | "storeys" | "listed";

/** A count of rows would mean something else now, so each wall keeps its height instead. */
function heightsForRows(): Change[] {
  return shapes.value.flatMap((shape): Change[] => {
    const own = walls.value.filter((wall) => wall.shape === shape).map(({ name }) => name);
    const height =
      settings.value.get([...shape.table, "height"]) ??
      design.value?.view.facades.find(({ name }) => own.includes(name))?.height;
    if (settings.value.get([...shape.table, "rows"]) === undefined || height === undefined) return [];
    return [
      [[...shape.table, "height"], height],
      [[...shape.table, "rows"], undefined],
    ];
  });
}

function setRows(kind: RowKind): void {
  const edges = design.value?.view.facades[0].rowEdges ?? [0, usualStorey];
  const listed = edges.slice(1).map((edge, row) => toMillimetres(edge - edges[row]));
  edit([...heightsForRows(), [["grid", "row_heights"], { even: undefined, storeys: "storeys", listed }[kind]]]);
}

function Levels() {
  const own = chosenShape.value && [...chosenShape.value.table, "levels"];
  const path = own && settings.value.get(own) ? own : ["level"];
  const fresh = (count: number) => {
    const below = settings.value.get([...path, count - 1, "elevation"]);
    const elevation = toMillimetres(typeof below === "number" ? below + usualStorey : count * usualStorey);
    return { name: count === 0 ? "Ground floor" : `Floor ${count}`, elevation };
  };
  const columns = [
    { title: "Name", kind: "text" as const, at: (item: Path) => [...item, "name"] },
    { title: "Elevation", kind: "length" as const, at: (item: Path) => [...item, "elevation"] },
  ];
  return <Rows path={path} noun="storey" columns={columns} fresh={fresh} />;
}

function Storeys() {
  const heights = settings.value.get(["grid", "row_heights"]);
  const kind: RowKind = heights === undefined ? "even" : typeof heights === "string" ? "storeys" : "listed";
  const options: [RowKind, string][] = [
    ["even", "Even rows"],
    ["storeys", "A row a storey"],
    ["listed", "Listed rows"],
  ];
  return (
    <Section title="Storeys">
      <Segments label="Rows of slats" options={options} chosen={kind} onChoose={setRows} />
      <div class="fields">
        {kind === "listed" ? (
          <Field
            path={["grid", "row_heights"]}
            label="Heights of the rows, from the bottom"
            kind="lengths"
            required
            wide
          />
        ) : (
          <Refusal path={["grid", "row_heights"]} />
        )}
      </div>
      <Levels />
    </Section>
  );
}

function Site() {
  return (
    <Section title="Site">
      <Refusal path={["site"]} exactly />
      <div class="fields">
        <Field path={["site", "latitude"]} label="Latitude" kind="number" unit="° N" />
        <Field path={["site", "longitude"]} label="Longitude" kind="number" unit="° E" />
        <Field path={["site", "north"]} label="North, clockwise from y" kind="number" unit="°" placeholder="0" />
        <Field path={["site", "time_zone"]} label="Hours ahead of UTC" kind="number" placeholder="by longitude" />
      </div>
    </Section>
  );
}

export const buildingPanel: Panel = {
  id: "building",
  title: "Building",
  icon: "building",
  keys: /^(building(\.(name|base|height|rows|footprint|levels)\b.*)?|facade\.path.*|(level|neighbour)\b.*|grid\.row_heights|site(\.(l.*itude|north|time_zone))?)$/,
  accepts: isModel,
  take: importModel,
  Stage: Plan,
  Body: () => (
    <>
      <ModelImport />
      <Footprint />
      <Storeys />
      <Site />
    </>
  ),
};
