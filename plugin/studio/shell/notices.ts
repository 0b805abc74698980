import { signal } from "@preact/signals";

export interface Notice {
  text: string;
  isError: boolean;
}

const readingTime = 9000; // ms

export const notices = signal<Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

function add(notice: Notice): Notice {
  notices.value = [...notices.peek().filter(({ text }) => text !== notice.text), notice];
  return notice;
}

/** Goes away by itself. */
export function tell(text: string): void {
  setTimeout(dismiss, readingTime, add({ text, isError: false }));
}

/** Stays until it is dismissed. */
export function complain(text: string): void {
  add({ text, isError: true });
}

export const reasonOf = (error: unknown): string =>
  error instanceof Error ? error.message || error.name : String(error);

/** Shows what goes wrong in `work`. */
export async function attempt(work: () => Promise<void> | void): Promise<void> {
  try {
    await work();
  } catch (error) {
    complain(reasonOf(error));
  }
}

export function dismissAll(): void {
  notices.value = [];
}
