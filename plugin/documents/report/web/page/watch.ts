// What the figures follow: the width that the page gives them, and the buttons that choose what they show.

const widthWatches: { target: HTMLElement; listener(width: number): void; width?: number }[] = [];

/** Tells each watcher whose element has changed its width. All are measured first, so the page is laid out once. */
export function measureWidths() {
  const widths = widthWatches.map(({ target }) => target.clientWidth);
  widthWatches.forEach((watch, index) => {
    if (widths[index] > 0 && widths[index] !== watch.width) watch.listener((watch.width = widths[index]));
  });
}

// A listener changes heights, which must not happen while sizes are being reported.
const resizing = new ResizeObserver(() => setTimeout(measureWidths));

/** Calls `listener(width)` at the next `measureWidths`, and whenever the width of `target` changes. */
export function onWidth(target: HTMLElement, listener: (width: number) => void) {
  widthWatches.push({ target, listener });
  resizing.observe(target);
}

/** Calls `listener(value)` now and whenever another button of the radio group `name` is chosen. */
export function onChoice<Choice extends string>(name: string, listener: (value: Choice) => void) {
  for (const button of document.getElementsByName(name) as NodeListOf<HTMLInputElement & { value: Choice }>) {
    button.addEventListener("change", () => listener(button.value));
    if (button.checked) listener(button.value);
  }
}
