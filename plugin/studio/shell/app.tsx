import { useErrorBoundary } from "preact/hooks";
import { Icon, Messages, Section } from "../forms/parts";
import { panels } from "../panels/panels";
import { problem } from "../project/preview";
import { isReadable } from "../project/store";
import { isDragging } from "./drops";
import { Header } from "./header";
import { reasonOf } from "./notices";
import { activePanel, type Panel } from "./panel";
import { Scene } from "./stage";
import { Activity, Banner, panelFor, Summary } from "./status";

function stepThroughTabs(event: KeyboardEvent, index: number): void {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowRight: 1,
    ArrowUp: -1,
    ArrowLeft: -1,
    Home: -index,
    End: -1 - index,
  };
  if (!(event.key in steps)) return;
  event.preventDefault();
  activePanel.value = panels.at((index + steps[event.key]) % panels.length)!.id;
  document.getElementById(`tab-${activePanel.value}`)!.focus();
}

function Tabs({ active }: { active: Panel }) {
  const troubled = problem.value && (panelFor(problem.value)?.id ?? (problem.value.line && "file"));
  return (
    <nav role="tablist" aria-label="Panels">
      {panels.map(({ id, title, icon }, index) => (
        <button
          id={`tab-${id}`}
          role="tab"
          class={id === troubled ? "troubled" : ""}
          aria-selected={id === active.id}
          aria-controls="panel"
          tabIndex={id === active.id ? 0 : -1}
          onClick={() => (activePanel.value = id)}
          onKeyDown={(event) => stepThroughTabs(event, index)}
        >
          <Icon name={icon} />
          {title}
        </button>
      ))}
    </nav>
  );
}

function Side({ panel }: { panel: Panel }) {
  const [error] = useErrorBoundary();
  const isLocked = !isReadable.value && panel.keys !== undefined;
  const texts = error
    ? [`This panel cannot show the project (${reasonOf(error)}). Its text is under File.`]
    : ["The project's text is not valid TOML. Mend it under File, or undo."];
  return (
    <div id="panel" role="tabpanel" aria-labelledby={`tab-${panel.id}`}>
      {(isLocked || error) && (
        <Section title="The forms are locked">
          <Messages kind="error" texts={texts} />
        </Section>
      )}
      {!error && <panel.Body />}
    </div>
  );
}

export function App() {
  const panel = panels.find(({ id }) => id === activePanel.value) ?? panels[0];
  return (
    <div id="studio" data-panel={panel.id}>
      <Header />
      <Tabs active={panel} />
      <Side key={panel.id} panel={panel} />
      <main>
        <div id="stage">
          {panel.Stage && <panel.Stage />}
          <Scene key="scene" />
        </div>
        <Banner />
        <Summary />
      </main>
      <Activity />
      {isDragging.value && <div id="dropping">Drop a project, a set, a model or a file to check</div>}
    </div>
  );
}
