import { signal } from "@preact/signals";
import { Choice, errorAt, Field, Refusal, Tuple } from "../forms/fields";
import { AddButton, FileButton, IconButton, Section } from "../forms/parts";
import { design } from "../project/preview";
import type { Path, Table } from "../project/settings";
import { attach, type Change, edit, setValue, settings } from "../project/store";
import type { Panel } from "../shell/panel";
import { Result } from "../shell/result";
import { counted } from "../shell/words";

const mostTypes = 8;
const blade = [0.31, 0.03];
/** What the program takes where a project lists no types, written out so that they can be changed. */
const standardTypes: Table[] = [
  { name: "left", blade, angle: 60.2214 },
  { name: "right", blade, angle: -60.2214 },
  { name: "middle", blade, angle: 0 },
];

const openType = signal<number>();
const tables = () => settings.value.items(["slat"]);
const writtenOut = (): Change[] =>
  tables().length > 0 ? [] : standardTypes.map((type, index) => [["slat", index], type]);

function Grid() {
  const clashes = {
    inner_corners: "Empty at inner corners, else refuse",
    all: "Always leave the cell empty",
    none: "Always refuse",
  };
  return (
    <Section title="Grid">
      <div class="fields">
        <Field path={["grid", "pitch"]} label="Pitch" kind="length" placeholder="0.625" />
        <Field path={["grid", "offset"]} label="From the wall" kind="length" placeholder="0.4" />
        {settings.value.get(["grid", "row_heights"]) === undefined && (
          <Field path={["grid", "slat_height"]} label="Slat height" kind="length" placeholder="1.7" />
        )}
        <Field path={["grid", "row_gap"]} label="Gap between rows" kind="length" placeholder="0" />
        <Field path={["grid", "short_slats"]} label="Cut slats, at least" kind="length" placeholder="none are cut" />
        <Choice
          path={["grid", "empty_on_clash"]}
          label="Where slats would clash"
          options={clashes}
          fallback="inner_corners"
          wide
        />
      </div>
    </Section>
  );
}

/** In plan, with the wall above. All types have one scale. */
function SectionPicture({ index }: { index: number }) {
  const types = design.value?.view.types ?? [];
  const reach = 1.15 * Math.max(0.01, ...types.flatMap(({ profile }) => profile.map((point) => Math.hypot(...point))));
  return (
    <svg class="section" viewBox={`${-reach} ${-reach} ${2 * reach} ${2 * reach}`} aria-hidden="true">
      {types[index] && <polygon points={types[index].profile.join(" ")} fill={types[index].colour} />}
    </svg>
  );
}

function TypeFields({ table, colour }: { table: Path; colour?: string }) {
  const at = (key: string) => [...table, key];
  const without = (...keys: string[]) => keys.map((key): Change => [at(key), undefined]);
  const profile = settings.value.get(at("profile"));
  return (
    <div class="fields">
      <Refusal path={table} exactly />
      <Field path={at("name")} label="Name" kind="text" />
      <Field path={at("symbol")} label="Letter" kind="text" placeholder="the name's first" />
      {profile === undefined && (
        <Tuple path={at("blade")} labels={["Blade width", "Thickness"]} kind="length" fallback={blade} />
      )}
      <Field path={at("angle")} label="Angle" kind="number" unit="°" placeholder="0" />
      <Field path={at("weight")} label="Relative share" kind="number" placeholder="1" />
      <Field path={at("wall")} label="Wall, if hollow" kind="length" placeholder="solid" />
      <Field path={at("corner_radius")} label="Corner radius" kind="length" placeholder="0" />
      <Field path={at("material")} label="Material" kind="text" placeholder="Aluminium" />
      <Field path={at("density")} label="Density" kind="number" unit="kg/m³" />
      <Field path={at("finish")} label="Finish" kind="text" />
      <label class="field">
        <span>Colour</span>
        <input
          type="color"
          value={colour}
          onInput={(event) => edit([[at("colour"), event.currentTarget.value]], { gesture: "colour" })}
        />
      </label>
      <div class="row wide">
        <FileButton
          label="Section from DXF"
          accept=".dxf"
          onFiles={([file]) => attach(at("profile"), file, without("blade", "holes", "corner_radius", "wall"))}
        />
        {profile !== undefined && (
          <button onClick={() => edit([...without("profile", "holes", "layer"), [at("blade"), blade]])}>
            Plain blade
          </button>
        )}
      </div>
      <Refusal path={at("profile")} />
      <Refusal path={at("colour")} />
    </div>
  );
}

function SlatType({ index }: { index: number }) {
  const table = tables().at(index);
  const built = design.value?.view.types[index];
  const name = String(
    (table ? settings.value.get([...table, "name"]) : standardTypes[index].name) ?? built?.name ?? "",
  );
  const isOpen = table !== undefined && (openType.value === index || errorAt(table) !== undefined);
  const toggle = () => {
    edit(writtenOut());
    openType.value = isOpen ? undefined : index;
  };
  return (
    <li>
      <div class="row">
        <button class="quiet" aria-label={`Type ${name}`} aria-expanded={isOpen} onClick={toggle}>
          <SectionPicture index={index} />
          <b>{name}</b>
          <Result class="note">
            {built &&
              `${Math.round(1000 * built.width)} mm face-on, ${counted(design.value!.counts[built.symbol] ?? 0, "slat")}`}
          </Result>
        </button>
        {isOpen && <IconButton icon="close" label={`Remove type ${name}`} onClick={() => setValue(table, undefined)} />}
      </div>
      {isOpen && <TypeFields table={table} colour={built?.colour} />}
    </li>
  );
}

function addType(): void {
  const count = tables().length || standardTypes.length;
  const taken = (design.value?.view.types ?? []).map(({ symbol }) => symbol.toLowerCase());
  const symbol =
    [..."abcdefghi"].find((letter) => !taken.includes(letter) && !settings.value.text.includes(`"type ${letter}"`)) ??
    "z";
  edit([
    ...writtenOut(),
    [
      ["slat", count],
      { name: `type ${symbol}`, symbol, blade: settings.value.get(["slat", 0, "blade"]) ?? blade, angle: 90 },
    ],
  ]);
  openType.value = count;
}

function Types() {
  const count = tables().length || standardTypes.length;
  return (
    <Section
      title="Slat types"
      hint="Each is a letter of the facade's alphabet. Sections are in plan, with the wall above."
    >
      <ul class="types">
        {Array.from({ length: count }, (_, index) => (
          <SlatType key={index} index={index} />
        ))}
      </ul>
      {count < mostTypes && <AddButton label="Add a type" onClick={addType} />}
    </Section>
  );
}

export const slatsPanel: Panel = {
  id: "slats",
  title: "Slats",
  icon: "slats",
  keys: /^(grid\b|slat(\.(name|symbol|blade|profile|angle|weight|wall|corner_radius|material|density|finish|colour))?$)/,
  Body: () => (
    <>
      <Types />
      <Grid />
    </>
  ),
};
