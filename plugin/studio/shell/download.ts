import type { Bytes } from "../project/project";

const timeToSave = 60_000; // ms

export function download(name: string, content: Blob | Bytes): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name.replace(/[\p{C}/\\:*?"<>|]+/gu, "_");
  link.click();
  setTimeout(URL.revokeObjectURL, timeToSave, link.href);
}
