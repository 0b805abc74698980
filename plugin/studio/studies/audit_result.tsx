// An audit's verdict, with what it does not cover, and its findings in a list and in 3D.
import { useEffect, useState } from "preact/hooks";
import { dataOf, type Fault, type Point } from "../../documents/report/web/data";
import { FAULTS } from "../../documents/report/web/notes";
import { Figure, Messages, Section } from "../forms/parts";
import { unicodeText } from "../project/project";
import { shown, view } from "../shell/stage";
import { counted, grouped, percent } from "../shell/words";
import { Downloads, ReportButton, Sentences } from "./parts";
import type { Success } from "./study";

/** What the studio reads of `audit --json`. */
export interface Audit {
  source: string;
  verdict: string | null;
  passed: boolean;
  slats: number;
  coverage: number;
  facades: { name: string }[];
  findings: { tag: string; kind: Fault; expected: string; found: string }[];
  unseen: string[];
  model_faults: string[];
  shared: string[];
  not_checked: string[];
  notes: string[];
  standpoints: { advice: string }[];
  photographs: { width: number; height: number; marks: { tag: string; foot: Point; head: Point }[] }[];
}

const mostFindings = 100;
const titles = { "audit.html": "Report", "audit.bcf": "BCF", "audit.csv": "CSV", "audit.json": "JSON" };

function Findings({ findings }: Audit) {
  const [chosen, setChosen] = useState<number>();
  const goTo = (index: number) => {
    const cell = view.value?.screen?.findings[index]?.cell;
    if (cell) view.value!.lookAt(cell);
    setChosen(index);
  };
  return (
    <>
      <ul class="findings" aria-label="Findings">
        {findings.slice(0, mostFindings).map(({ tag, kind, expected, found }, index) => (
          <li>
            <button aria-pressed={index === chosen} onClick={() => goTo(index)}>
              <i aria-hidden="true">{FAULTS[kind].sign}</i>
              <b>{tag}</b>
              <span>{FAULTS[kind].label}</span>
              <small>{`Expected ${expected}; found ${found}`}</small>
            </button>
          </li>
        ))}
      </ul>
      {findings.length > mostFindings && <p class="note">And {grouped(findings.length - mostFindings)} more, which the CSV lists.</p>}
    </>
  );
}

/** A pass that left slats unseen must not look like one for all of them. */
const toneOf = ({ verdict, passed, unseen }: Audit) => (verdict && !passed ? "failed" : verdict && unseen.length === 0 ? "passed" : "open");

/** While it is current, the 3D view shows the slats as they were found. */
export function AuditResult({ json: audit, files, warnings, isStale }: Success<Audit> & { isStale: boolean }) {
  const page = files["audit.html"];
  useEffect(() => {
    if (isStale) return;
    const found = (shown.value = dataOf(new DOMParser().parseFromString(unicodeText(page)!, "text/html")));
    return () => void (shown.peek() === found && (shown.value = undefined));
  }, [page, isStale]);
  const measured = `Measured, and held against no design: ${counted(audit.slats, "slat")} on ${counted(audit.facades.length, "facade")}.`;
  return (
    <Section title="Verdict" hint={audit.source}>
      <p class={`verdict ${toneOf(audit)}`}>{audit.verdict ?? measured}</p>
      <Messages kind="error" texts={[...audit.model_faults, ...audit.shared]} />
      <Findings {...audit} />
      <Sentences title="Not checked" texts={audit.not_checked} />
      <div class="figures">
        <Figure label="Slats seen" value={grouped(audit.slats - audit.unseen.length)} note={audit.unseen.length > 0 && `of ${grouped(audit.slats)}`} />
        <Figure label="Coverage" value={percent(audit.coverage)} />
      </div>
      <Sentences title="Where to stand next" texts={audit.standpoints.map(({ advice }) => advice)} />
      <Sentences title="Notes" texts={audit.notes} />
      <Messages kind="warning" texts={warnings} />
      <ReportButton label="Show the report" title={`Audit of ${audit.source}`} page={page} />
      <Downloads files={files} titles={titles} />
    </Section>
  );
}
