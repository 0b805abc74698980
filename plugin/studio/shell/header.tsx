import { useRef } from "preact/hooks";
import { handed } from "../files/folder";
import { FileButton, Icon, IconButton } from "../forms/parts";
import { runJob } from "../jobs/jobs";
import { canBuild, downloadSet } from "../panels/set";
import { openProject } from "../project/opening";
import { projectFile, unicodeText } from "../project/project";
import { samples } from "../project/samples";
import { saveState } from "../project/storage";
import { history, redo, settings, undo } from "../project/store";
import { receive } from "./drops";
import { complain } from "./notices";

async function startNew(): Promise<void> {
  const outcome = await runJob("Starting a project", { args: ["init", "new"], files: {}, output: "new" });
  if (!outcome.ok) return outcome.cancelled ? undefined : complain(outcome.error);
  const { [projectFile]: text, ...files } = outcome.files;
  openProject({ text: unicodeText(text)!, files });
}

function OpenMenu() {
  const menu = useRef<HTMLDivElement>(null);
  const onFiles = (files: File[]) => receive(handed(files));
  return (
    <>
      <button class="quiet" popovertarget="open-menu">
        Open
        <Icon name="down" />
      </button>
      <div id="open-menu" popover="auto" ref={menu} onClick={() => menu.current!.hidePopover()}>
        <button onClick={startNew}>New project</button>
        <FileButton label="Files: a project, a set or a model" multiple onFiles={onFiles} />
        <FileButton label="Folder: a project or a set" folder onFiles={onFiles} />
        <h2>Samples</h2>
        {samples.map(({ title, project }) => (
          <button onClick={() => openProject(project)}>{title}</button>
        ))}
      </div>
    </>
  );
}

const saveWords = { saved: "Saved in this browser", saving: "Saved in this browser", failed: "Not saved" };

export function Header() {
  const name = settings.value.get(["name"]);
  return (
    <header id="top">
      <h1>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M2 3h2.5v18H2zM7 3h5.5v18H7zM15 3h2v18h-2zM19.5 3H22v18h-2.5z" />
        </svg>
        <span>Slatwright</span>
      </h1>
      <p class="name">{typeof name === "string" ? name : "Slat screen"}</p>
      <p id="saved" class={`note ${saveState.value}`}>
        {saveWords[saveState.value]}
      </p>
      <IconButton icon="undo" label="Undo" disabled={history.value.past.length === 0} onClick={undo} />
      <IconButton icon="redo" label="Redo" disabled={history.value.future.length === 0} onClick={redo} />
      <OpenMenu />
      <button class="primary" aria-label="Download set" disabled={!canBuild()} onClick={downloadSet}>
        <Icon name="set" />
        <span>Download set</span>
      </button>
    </header>
  );
}
