// What the stage says of the design: its figures and warnings, whether it is up to date, and what is running.
import { Figure, IconButton } from "../forms/parts";
import { running } from "../jobs/jobs";
import { wantedLine } from "../panels/file";
import { panels } from "../panels/panels";
import { choose, chooseWall, shapes, walls } from "../plan/actions";
import { type Design, design, isCurrent, isWorking, problem, progress, tryAgain, warnings } from "../project/preview";
import type { Problem } from "../project/problems";
import { dotted, startsWith } from "../project/settings";
import { dismiss, notices } from "./notices";
import { activePanel } from "./panel";
import { Result } from "./result";
import { counted, grouped, percent } from "./words";

export const panelFor = ({ path }: Problem) => path && panels.find(({ keys }) => keys?.test(dotted(path)));

function showLine(line: number): void {
  [wantedLine.value, activePanel.value] = [line, "file"];
}

function showField(trouble: Problem): void {
  const [wall, shape] = [walls.value, shapes.value].map((all) =>
    all.findIndex(({ table }) => startsWith(trouble.path!, table)),
  );
  if (wall >= 0) chooseWall(walls.value[wall]);
  if (shape >= 0) choose(shapes.value[shape]);
  activePanel.value = panelFor(trouble)!.id;
  setTimeout(() => {
    const field = document.querySelector<HTMLElement>("#panel [aria-invalid=true]");
    field?.closest("details")?.setAttribute("open", "");
    (field ?? document.querySelector<HTMLElement>("#panel .refusal"))?.focus();
  });
}

function Ways({ trouble }: { trouble: Problem }) {
  const { line } = trouble;
  return (
    <>
      {panelFor(trouble) && <button onClick={() => showField(trouble)}>Show the field</button>}
      {line !== undefined && <button onClick={() => showLine(line)}>Line {line}</button>}
    </>
  );
}

export function Banner() {
  const trouble = problem.value;
  if (trouble) {
    return (
      <div class="banner" id="problem" role="alert">
        <p>{trouble.message}</p>
        <div class="row">
          <span class="note">
            {design.value
              ? "The view and the figures are those of the last design that worked."
              : "There is no design yet."}
          </span>
          <Ways trouble={trouble} />
          {!trouble.path && !trouble.line && <button onClick={tryAgain}>Try again</button>}
        </div>
      </div>
    );
  }
  if (isCurrent.value) return null;
  return (
    <p class="working" role="status">
      {design.value ? "Updating" : "Starting"}
      {progress.value && `: ${progress.value.step.toLowerCase()}`}
    </p>
  );
}

function verdictOn({ passed, structure, criteria }: Design): [look: string, text: string] {
  if (!passed) return ["fault", "Over a limit"];
  if (structure?.passed === false) return ["fault", "Fails in wind"];
  const met = criteria.filter((criterion) => criterion.met).length;
  return [met === criteria.length ? "good" : "caution", `${met} of ${criteria.length} met`];
}

function Warnings() {
  const all = warnings.value;
  const emptied = design.value?.emptied ?? [];
  const clashes = `${counted(emptied.length, "cell")} left empty, as slats would clash: ${emptied.slice(0, 12).join(", ")}${emptied.length > 12 ? ", …" : "."}`;
  const notes = emptied.length > 0 ? [...all, { message: clashes }] : all;
  if (notes.length === 0) return null;
  return (
    <details class="warnings">
      <summary>{counted(notes.length, "warning")}</summary>
      <ul>
        {notes.map((note) => (
          <li>
            <p>{note.message}</p>
            {isCurrent.value && <Ways trouble={note} />}
          </li>
        ))}
      </ul>
    </details>
  );
}

export function Summary() {
  const made = design.value;
  const [look, verdict] = made ? verdictOn(made) : ["", "–"];
  return (
    <footer id="summary" aria-busy={isWorking.value}>
      <Result class="figures">
        <Figure label="Slats" value={made ? grouped(made.slats) : "–"} />
        <Figure label="Coverage" value={made ? percent(made.coverage) : "–"} />
        <Figure label="Full" value={made ? percent(made.fill.share, 0) : "–"} />
        <Figure label="Criteria" value={<span class={look}>{verdict}</span>} />
      </Result>
      <Warnings />
    </footer>
  );
}

export function Activity() {
  return (
    <div id="activity" aria-live="polite">
      {running.value.map(({ title, progress, cancel }) => (
        <div class="toast job" key={title}>
          <p>
            <b>{title}</b> <span aria-hidden="true">{progress.value.step.toLowerCase()}</span>
          </p>
          <button onClick={cancel}>Cancel</button>
          <progress aria-label={title} value={progress.value.share} />
        </div>
      ))}
      {notices.value.map((notice) => (
        <div
          class={notice.isError ? "toast error" : "toast"}
          role={notice.isError ? "alert" : undefined}
          key={notice.text}
        >
          <p>{notice.text}</p>
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
