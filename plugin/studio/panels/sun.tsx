// The sun's shadows at any hour, and the study of a whole year.
import { computed, effect, signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import type { Sun } from "../../documents/report/web/view/sun_position";
import { describeSun, sunSliders } from "../../documents/report/web/view/sun_sliders";
import { Choice, Refusal } from "../forms/fields";
import { DropZone, Figure, IconButton, Messages, Section } from "../forms/parts";
import { openings } from "../project/opening";
import { design } from "../project/preview";
import { filesOf, projectFile } from "../project/project";
import { attach, project, settings, setValue } from "../project/store";
import { activePanel, type Panel } from "../shell/panel";
import { view } from "../shell/stage";
import { grouped, percent } from "../shell/words";
import { Downloads, ReportButton, Result, Sentences } from "../studies/parts";
import { Study, type Success } from "../studies/study";

interface FacadeYear {
  name: string;
  area_m2: number;
  without_slats_kwh_m2: number;
  shaded_kwh_m2: number;
}

/** What the studio reads of `sun --json`. */
interface Year {
  weather: { source: string; period: string };
  caveats: string[];
  facades: FacadeYear[];
}

const weatherKey = ["site", "weather"];
const titles = { "report.html": "Report", "sun.xlsx": "Workbook", "sun-hourly.csv": "Hours", "sun.json": "JSON" };
const study = new Study<Year>("Running the year", () => ({ basis: project.value, choices: "" }));

const sun = signal<Sun>();
const place = computed(() => design.value && JSON.stringify([openings.value, design.value.view.location]));
/** They outlast the panel, so the sun stays where it was put until the site changes. */
let sliders: HTMLElement[] | undefined;

effect(() => {
  if (place.value) [sliders, sun.value] = [undefined, undefined];
});
effect(() => view.value?.setSun(sun.value ?? null));

function Shadows() {
  const box = useRef<HTMLDivElement>(null);
  const location = design.value?.view.location;
  useEffect(() => {
    if (!place.value || !view.value) return;
    sliders ??= sunSliders(location, view.value.preferredSun, (moved) => (sun.value = moved));
    box.current!.replaceChildren(...sliders);
  }, [place.value, view.value]);
  const hint = location ? "Hours are standard time all year round." : "Give the site a latitude and a longitude, under Building, to set a date and an hour.";
  return (
    <Section title="Shadows" hint={view.value ? hint : "These need the 3D view."}>
      <div ref={box} class="sliders" />
      {sun.value && <p class="note">{describeSun(sun.value)}.</p>}
    </Section>
  );
}

function runYear(): Promise<void> {
  return study.run({ args: ["sun", projectFile, "--output", ".sun"], files: filesOf(project.value), output: ".sun" });
}

async function takeWeather(files: File[]): Promise<void> {
  if (files.length > 1) throw new Error(`A study takes one weather file, and these are ${files.length}. Choose one.`);
  const before = project.value;
  activePanel.value = "sun";
  await attach(weatherKey, files[0]);
  if (project.value !== before) void runYear();
}

function Weather() {
  const name = settings.value.get(weatherKey);
  if (name === undefined) {
    return <DropZone label="Drop a weather file" hint="EPW. Without one, the year is cloudless." accept=".epw,.zip" onFiles={takeWeather} />;
  }
  return (
    <ul class="inputs" aria-label="Weather file">
      <li>
        <bdi>{String(name)}</bdi>
        <IconButton icon="close" label="Remove the weather file" onClick={() => setValue(weatherKey, undefined)} />
      </li>
    </ul>
  );
}

const amount = (value: number) => (value < 10 ? value.toFixed(1) : grouped(Math.round(value)));
const keptOff = (shaded: number, bare: number) => (bare > 0 ? percent(1 - shaded / bare, 0) : "–");

function FacadeTable({ facades }: Year) {
  const brightest = facades.reduce((most, facade) => Math.max(most, facade.without_slats_kwh_m2), 1);
  const bar = (value: number) => <i style={{ width: `${(100 * value) / brightest}%` }} />;
  return (
    <table class="list year">
      <thead>
        <tr>
          <th colSpan={2}>kWh/m²</th>
          <th>Screened</th>
          <th>Bare</th>
        </tr>
      </thead>
      <tbody>
        {facades.map(({ name, shaded_kwh_m2: shaded, without_slats_kwh_m2: bare }) => (
          <tr>
            <td>
              <bdi>{name}</bdi>
            </td>
            <td class="bars">{[bare, shaded].map(bar)}</td>
            <td>{amount(shaded)}</td>
            <td>{amount(bare)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function YearResult({ json: year, files, warnings }: Success<Year>) {
  const sum = (of: (facade: FacadeYear) => number) => year.facades.reduce((total, facade) => total + facade.area_m2 * of(facade), 0);
  const [shaded, bare] = [sum((facade) => facade.shaded_kwh_m2), sum((facade) => facade.without_slats_kwh_m2)];
  return (
    <Section title="Sun on the walls" hint={`${year.weather.source}; ${year.weather.period}`}>
      <div class="figures">
        <Figure label="Kept off" value={keptOff(shaded, bare)} note="by the screen" />
        <Figure label="Let through" value={amount(shaded / sum(() => 1))} note="kWh/m² of wall" />
      </div>
      <FacadeTable {...year} />
      <ReportButton label="Show the charts" title="Sun study" page={files["report.html"]} at="sun" />
      <Downloads files={files} titles={titles} />
      <Messages kind="warning" texts={warnings} />
      <Sentences title="To keep in mind" texts={year.caveats.filter((caveat) => !warnings.includes(caveat))} />
    </Section>
  );
}

function Body() {
  return (
    <>
      <Shadows />
      <Section title="The year" hint="Each slat's exact shadow, for every hour.">
        <Weather />
        <Refusal path={weatherKey} />
        <div class="fields">
          <Choice path={["site", "sky"]} label="Sky" options={{ perez: "Perez", isotropic: "Isotropic" }} fallback="perez" />
          <button class="primary beside" disabled={study.isRunning} onClick={runYear}>
            Run the year
          </button>
        </div>
      </Section>
      <Result study={study}>{(result) => <YearResult {...result} />}</Result>
    </>
  );
}

export const sunPanel: Panel = {
  id: "sun",
  title: "Sun",
  icon: "sun",
  Body,
  accepts: (name) => /\.epw$/i.test(name),
  take: takeWeather,
  keys: /^site\.(weather|sky)$/,
};
