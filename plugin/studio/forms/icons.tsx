/** Strokes on a square of 24. */
const icons = {
  text: "M5 7V5h14v2M12 5v14M9 19h6",
  building: "M4 4h9v7h7v9H4z",
  facades: "M4 20V6l8-2 8 2v14zM12 4v16M7 20v-5h2.5v5",
  slats: "M5 4v16M9 6l2-2v14l-2 2zM15 4h4v16h-4z",
  supports: "M3 7h18M3 17h18M7 7v10M12 7v10M17 7v10M5 7V4M19 7V4M5 17v3M19 17v3",
  limits: "M4 20h16M7 20v-7M12 20V10M17 20v-5M4 6h3M10.5 6h3M17 6h3",
  sun: "M12 8a4 4 0 1 0 0 8a4 4 0 0 0 0-8M12 3v2M12 19v2M3 12h2M19 12h2M5.6 5.6L7 7M17 17l1.4 1.4M5.6 18.4L7 17M17 7l1.4-1.4",
  audit: "M10.5 4a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13M15.5 15.5L20 20M8 10.5l2 2l3.2-3.7",
  photograph: "M3 8h4l2-3h6l2 3h4v11H3zM12 10a3.2 3.2 0 1 0 0 6.4a3.2 3.2 0 0 0 0-6.4",
  file: "M6 3h8l4 4v14H6zM14 3v4h4M9 12h6M9 16h4",
  set: "M12 4v11M7.5 11l4.5 4.5l4.5-4.5M5 20h14",
  undo: "M8 5L4 9l4 4M4 9h10a5 5 0 0 1 0 10h-3",
  redo: "M16 5l4 4l-4 4M20 9H10a5 5 0 0 0 0 10h3",
  close: "M7 7l10 10M17 7L7 17",
  add: "M12 6v12M6 12h12",
  less: "M6 12h12",
  fit: "M5 9V5h4M15 5h4v4M19 15v4h-4M9 19H5v-4",
  down: "M7 10l5 5l5-5",
};

export type IconName = keyof typeof icons;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={icons[name]} />
    </svg>
  );
}
