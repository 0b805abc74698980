// Making elements. Text only ever enters a page as text nodes.

export type Child = Node | string;

/** `children` are elements, or strings that stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className = "", ...children: Child[]) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function svgElement(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

const ARROWS: Record<string, [number, number]> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** The step to the right and down of an arrow key, which then scrolls nothing; or null for any other key. */
export function arrowOf(event: KeyboardEvent): [number, number] | null {
  if (!ARROWS[event.key] || event.altKey || event.metaKey) return null;
  event.preventDefault();
  return ARROWS[event.key];
}

export function onArrows(target: HTMLElement, move: (right: number, down: number, event: KeyboardEvent) => void) {
  target.tabIndex = 0;
  target.addEventListener("keydown", (event) => {
    const step = arrowOf(event);
    if (step) move(...step, event);
  });
}

/** Calls `point` under a mouse and for a tap, and `leave` when a mouse goes. A finger that lifts does not leave. */
export function onHover(target: HTMLElement, point: (event: MouseEvent) => void, leave: (event: MouseEvent) => void) {
  target.addEventListener("pointermove", (event) => event.pointerType !== "touch" && point(event));
  target.addEventListener("click", point);
  target.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && leave(event));
}
