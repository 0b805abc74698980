import type { ComponentChildren } from "preact";
import { Choice, Field, Refusal, Tuple } from "../forms/fields";
import { Section, Switch } from "../forms/parts";
import { design } from "../project/preview";
import type { Table } from "../project/settings";
import { setValue, settings } from "../project/store";
import type { Panel } from "../shell/panel";
import { Result } from "../shell/result";
import { grouped } from "../shell/words";

interface OptionalProps {
  table: string;
  title: string;
  hint: string;
  start: Table;
  children: ComponentChildren;
}

/** A table of the project that a switch adds and removes. */
function Optional({ table, title, hint, start, children }: OptionalProps) {
  const isOn = settings.value.get([table]) !== undefined;
  return (
    <Section
      title={title}
      hint={hint}
      action={<Switch label={title} isOn={isOn} onChange={(on) => setValue([table], on ? start : undefined)} />}
    >
      <Refusal path={[table]} exactly />
      {isOn && <div class="fields">{children}</div>}
    </Section>
  );
}

function Rails() {
  const at = (key: string) => ["supports", key];
  const alloys = ["6060 T6", "6060 T66", "6063 T6", "6063 T66"].map((alloy) => `EN AW-${alloy}`);
  return (
    <Optional
      table="supports"
      title="Rails and brackets"
      hint="Level rails under and over every slat. They count towards the coverage."
      start={{}}
    >
      <Tuple
        path={at("rail")}
        labels={["Rail depth", "Rail height", "Rail wall"]}
        kind="length"
        fallback={[0.1, 0.05, 0.004]}
      />
      <Field path={at("rail_length")} label="Longest rail" kind="length" placeholder="6" />
      <Field path={at("bracket_spacing")} label="Brackets every" kind="length" placeholder="1.5" />
      <Field path={at("end_plate")} label="End plate" kind="length" placeholder="0.005" />
      <Field path={at("gap")} label="Gap for movement" kind="length" placeholder="0.02" />
      <Field path={at("panel_width")} label="Panel width" kind="length" placeholder="no panels" />
      <Field path={at("finish")} label="Finish" kind="text" placeholder="the first slat's" />
      <Choice path={at("material")} label="Alloy" options={alloys} fallback="EN AW-6060 T66" wide />
    </Optional>
  );
}

function Wind() {
  const terrains = {
    "0": "0, sea",
    I: "I, lakes and flats",
    II: "II, open country",
    III: "III, suburbs",
    IV: "IV, city",
  };
  const check = design.value?.structure;
  return (
    <Optional
      table="wind"
      title="Wind check"
      hint="It is preliminary: an engineer must design the fixings."
      start={{ speed: 25, terrain: "III" }}
    >
      {settings.value.get(["wind", "pressure"]) === undefined ? (
        <>
          <Field path={["wind", "speed"]} label="Basic velocity" kind="number" unit="m/s" required />
          <Choice path={["wind", "terrain"]} label="Terrain" options={terrains} fallback="" />
        </>
      ) : (
        <Field path={["wind", "pressure"]} label="Peak pressure" kind="number" unit="Pa" />
      )}
      <Field path={["wind", "corner_factor"]} label="Corner factor" kind="number" placeholder="1" />
      {check && (
        <Result class="wide">
          <p class={check.passed ? "good" : "fault"}>
            {check.passed ? "Passed" : "Failed"} at a peak pressure of {grouped(Math.round(check.peak_pressure))} Pa.
            {!check.passed && " The set's report and structure.json say where."}
          </p>
        </Result>
      )}
    </Optional>
  );
}

function Cutting() {
  const at = (key: string) => ["fabrication", key];
  return (
    <Section title="Cutting">
      <div class="fields">
        <Field path={at("stock")} label="Length of a bar" kind="length" placeholder="6" />
        <Field path={at("spares")} label="Spares" kind="share" placeholder="2" />
        <Field path={at("kerf")} label="Kerf" kind="length" placeholder="0.005" />
        <Field path={at("trim")} label="Trim at each end" kind="length" placeholder="0.02" />
      </div>
    </Section>
  );
}

export const supportsPanel: Panel = {
  id: "supports",
  title: "Supports",
  icon: "supports",
  keys: /^(supports|wind|fabrication)\b/,
  Body: () => (
    <>
      <Rails />
      <Wind />
      <Cutting />
    </>
  ),
};
