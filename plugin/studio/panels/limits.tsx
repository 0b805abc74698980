import { useState } from "preact/hooks";
import { Choice, Field, Tuple } from "../forms/fields";
import { Bar, Section } from "../forms/parts";
import { design, type Zone } from "../project/preview";
import { type Change, settings } from "../project/store";
import type { Panel } from "../shell/panel";
import { Result } from "../shell/result";
import { grouped, percent } from "../shell/words";

type Line = Pick<Zone, "name" | "coverage"> & Partial<Zone>;

const fewLines = 12;
const mostLines = 5000;

/** Those over their limit come first. The mark on a bar is the limit. */
function CoverageList({ title, lines }: { title: string; lines: Line[] }) {
  const [count, setCount] = useState(fewLines);
  const full = 1.15 * lines.reduce((most, { coverage, limit = 0 }) => Math.max(most, coverage, limit), 0.01);
  const sorted = lines.toSorted((one, other) => Number(other.passed === false) - Number(one.passed === false));
  return (
    <Section title={title}>
      <Result>
        <table class="coverage">
          {sorted.slice(0, count).map(({ name, coverage, limit, passed }) => (
            <tr
              class={passed === false ? "fault" : ""}
              title={limit === undefined ? undefined : `At most ${percent(limit, 2)}`}
            >
              <th scope="row">{name.replace(/^facade /, "")}</th>
              <td>
                <Bar share={coverage / full} mark={limit && limit / full} isOver={passed === false} />
              </td>
              <td>
                {passed === false && "over: "}
                {percent(coverage, 2)}
              </td>
            </tr>
          ))}
        </table>
      </Result>
      {lines.length > count && (
        <button class="quiet add" onClick={() => setCount(count + mostLines)}>
          Show {grouped(Math.min(mostLines, lines.length - count))} more
        </button>
      )}
    </Section>
  );
}

export function Zones() {
  if (!design.value) return null;
  const { per, zones } = design.value;
  return <CoverageList title={per === "project" ? "Coverage" : `Coverage by ${per}`} lines={zones} />;
}

function Windows() {
  const lines = (design.value?.facades ?? []).flatMap(({ name, windows }) =>
    windows.map((one) => ({ ...one, name: `${name}, ${one.name}` })),
  );
  return lines.length > 0 ? <CoverageList title="Coverage by window" lines={lines} /> : null;
}

function Criteria() {
  if (!design.value) return null;
  return (
    <Section title="Criteria">
      <Result>
        {design.value.criteria.map(({ title, figure, limit, met }) => (
          <div class="criterion">
            <b>{title}</b>
            <span class={met ? "good" : "fault"}>{met ? "Met" : "Not met"}</span>
            <p class="note">
              {figure} ({limit})
            </p>
          </div>
        ))}
      </Result>
    </Section>
  );
}

const bay = [6, 2];
const bayFor = (zone: string): Change[] => [[["coverage", "bay"], zone === "bay" ? bay : undefined]];

function Limits() {
  const zones = { project: "the whole project", facade: "each facade", row: "each row", bay: "each bay" };
  return (
    <Section title="Limits" hint="Coverage is the share of a wall that its slats and supports hide.">
      <div class="fields">
        <Field path={["coverage", "max"]} label="At most" kind="share" placeholder="33" />
        <Choice path={["coverage", "per"]} label="Within" options={zones} fallback="facade" along={bayFor} />
        {settings.value.get(["coverage", "bay"]) && (
          <Tuple
            path={["coverage", "bay"]}
            labels={["Columns in a bay", "Rows in a bay"]}
            kind="number"
            fallback={bay}
          />
        )}
        <Field path={["coverage", "min"]} label="Aim for at least" kind="share" placeholder="a point less" />
        <Field
          path={["coverage", "window_max_coverage"]}
          label="Before a window, at most"
          kind="share"
          placeholder="no limit"
        />
      </div>
    </Section>
  );
}

export const limitsPanel: Panel = {
  id: "limits",
  title: "Limits",
  icon: "limits",
  keys: /^coverage\b/,
  Body: () => (
    <>
      <Limits />
      <Criteria />
      <Zones />
      <Windows />
    </>
  ),
};
