// The photographs that were taken, and what the user has marked on them.
import { batch, computed } from "@preact/signals";
import type { Point } from "../../documents/report/web/data";
import { type Limit, refuseOver } from "../jobs/limits";
import { kept, remembered } from "../project/storage";
import { counted } from "../shell/words";

export interface Marks {
  /** Of the picture as it shows upright, which is how both the browser and the program count. */
  width: number;
  height: number;
  /** Pixels, clockwise from the top left. */
  corners: Point[];
  facade: string;
  /** "TAG:TAG", or empty for the whole facade. */
  part: string;
}

export type Picture = Marks & { file: File };

const limit: Limit = { megabytes: 64, what: "a photograph" };
/** A browser takes four bytes for each, and a phone's tab has few to spare. */
const mostMegapixels = 64;
const mostPictures = 12;

// Apart, so that moving a corner does not store the files again.
const files = remembered<File[]>("photographs", []);
const marks = remembered<Marks[]>("photograph marks", []);

export const chosen = remembered("chosen photograph", 0);
export const pictures = computed<Picture[]>(() => marks.value.map((own, index) => ({ ...own, file: files.value[index] })));

/** Loading gives the size before any pixel is decoded. */
async function sizeOf(file: File): Promise<{ width: number; height: number }> {
  const image = new Image();
  const loads = await new Promise((settle) => {
    Object.assign(image, { onload: () => settle(true), onerror: () => settle(false), src: URL.createObjectURL(file) });
  });
  URL.revokeObjectURL(image.src);
  if (!loads) throw new Error(`${file.name} is not a JPEG or PNG picture that this browser can show. Export it as a JPEG.`);
  const { naturalWidth: width, naturalHeight: height } = image;
  if (width * height <= mostMegapixels * 1e6) return { width, height };
  throw new Error(
    `${file.name} has ${width} by ${height} pixels, and the studio's limit for a photograph is ${mostMegapixels} million. ` +
      "Make it smaller, or use the command-line program.",
  );
}

export async function addPicture(given: File): Promise<void> {
  if (files.value.length >= mostPictures) throw new Error(`${given.name} was left out: the studio reads ${counted(mostPictures, "photograph")} at once. Remove one.`);
  refuseOver(limit, given.name, given.size);
  const file = await kept(given);
  const size = await sizeOf(file);
  batch(() => {
    marks.value = [...marks.value, { ...size, corners: [], facade: marks.value.at(-1)?.facade ?? "", part: "" }];
    files.value = [...files.value, file];
    chosen.value = marks.value.findIndex(({ corners }) => corners.length < 4);
  });
}

export function removePicture(index: number): void {
  batch(() => {
    marks.value = marks.value.toSpliced(index, 1);
    files.value = files.value.toSpliced(index, 1);
    chosen.value = Math.max(0, Math.min(chosen.value, marks.value.length - 1));
  });
}

/** Changes the chosen picture. */
export function mark(change: Partial<Marks>): void {
  marks.value = marks.value.with(chosen.value, { ...marks.value[chosen.value], ...change });
}
