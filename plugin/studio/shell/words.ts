export const grouped = (count: number): string => count.toLocaleString("en");
export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
export const percent = (share: number, decimals = 1): string => `${(100 * share).toFixed(decimals)}\u00a0%`;
export const metres = (length: number): string => `${Number(length.toFixed(3))}\u00a0m`;

export function fileSize(bytes: number): string {
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 2 ** 10)}\u00a0kB` : `${(bytes / 2 ** 20).toFixed(1)}\u00a0MB`;
}
