import "./styles/base.css";
import "./styles/shell.css";
import "./styles/panels.css";
import { render } from "preact";
import { startPreviews } from "./project/preview";
import { keepInBrowser } from "./project/storage";
import { history, redo, undo } from "./project/store";
import { App } from "./shell/app";
import { listenForDrops } from "./shell/drops";

/** A text field that is not part of the project keeps the browser's own undo. */
function undoByKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
  if ((event.target as Element).matches(":is(input[type=text], textarea):not([data-project])")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
}

void keepInBrowser(history).then(() => {
  startPreviews();
  listenForDrops();
  addEventListener("keydown", undoByKey);
  document.body.replaceChildren();
  render(<App />, document.body);
});
