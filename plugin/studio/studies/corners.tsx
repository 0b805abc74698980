// A photograph on which four corners are placed by finger, mouse or keys, under a magnifier.
import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Point } from "../../documents/report/web/data";
import { arrowOf } from "../../documents/report/web/dom";
import { best, clamp, indices } from "../../documents/report/web/numbers";
import { useAddress } from "./parts";
import { mark, type Picture } from "./pictures";

const names = ["Top left", "Top right", "Bottom right", "Bottom left"];
const aims = ["head of the top left", "head of the top right", "foot of the bottom right", "foot of the bottom left"];
/** Where the keyboard starts each corner, in shares of the picture. */
const starts: Point[] = [[0.2, 0.2], [0.8, 0.2], [0.8, 0.8], [0.2, 0.8]];

/** CSS pixels within which a press takes hold of a corner, rather than placing one. */
const reach = 28;
/** A corner moves this much of a finger's way, since one pixel of a phone can be a tenth of the slats' spacing. */
const fingerGain = 0.3;
/** The magnifier shows this share of the picture's longer side. */
const magnifiedShare = 1 / 14;

interface Drag {
  index: number;
  corners: Point[];
  pointer: PointerEvent;
}

/** It keeps to the side that the corner is not on, out from under the hand. */
function Magnifier({ image, picture, at: [x, y] }: { image: RefObject<HTMLImageElement | null>; picture: Picture; at: Point }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pixels = 320;
  useLayoutEffect(() => {
    const pen = canvas.current!.getContext("2d")!;
    const scale = pixels / (magnifiedShare * Math.max(picture.width, picture.height));
    pen.clearRect(0, 0, pixels, pixels);
    pen.drawImage(image.current!, pixels / 2 - scale * x, pixels / 2 - scale * y, scale * picture.width, scale * picture.height);
  }, [x, y]);
  return (
    <div class={x < picture.width / 2 ? "magnifier right" : "magnifier"} aria-hidden="true">
      <canvas ref={canvas} width={pixels} height={pixels} />
    </div>
  );
}

/** A corner may lie a little outside the picture, where it was cut off. */
function near({ width, height }: Picture, [x, y]: Point): Point {
  return [clamp(x, -0.05 * width, 1.05 * width), clamp(y, -0.05 * height, 1.05 * height)];
}

/** A press takes the corner under it, or places the next one, or else brings the nearest one there. */
function useDrag(picture: Picture, image: RefObject<HTMLImageElement | null>) {
  const [drag, setDrag] = useState<Drag>();
  // Events can come faster than renders.
  const latest = useRef<Drag | undefined>(undefined);
  const update = (next?: Drag) => setDrag((latest.current = next));
  const scale = () => picture.width / image.current!.getBoundingClientRect().width;
  const onPointerDown = (pointer: PointerEvent) => {
    if (!pointer.isPrimary || pointer.button !== 0) return;
    const { left, top } = image.current!.getBoundingClientRect();
    const at = near(picture, [(pointer.clientX - left) * scale(), (pointer.clientY - top) * scale()]);
    const corners = [...picture.corners];
    const away = (index: number) => Math.hypot(corners[index][0] - at[0], corners[index][1] - at[1]) / scale();
    const nearest = best(indices(corners.length), (index) => -away(index));
    const isHeld = corners.length > 0 && away(nearest) <= reach;
    const index = isHeld || corners.length === 4 ? nearest : corners.length;
    if (!isHeld) corners[index] = at;
    (pointer.currentTarget as Element).setPointerCapture(pointer.pointerId);
    update({ index, corners, pointer });
  };
  const onPointerMove = (pointer: PointerEvent) => {
    if (latest.current?.pointer.pointerId !== pointer.pointerId) return;
    const { index, corners, pointer: before } = latest.current;
    const gain = scale() * (pointer.pointerType === "touch" || pointer.shiftKey ? fingerGain : 1);
    const [x, y] = corners[index];
    const moved = near(picture, [x + gain * (pointer.clientX - before.clientX), y + gain * (pointer.clientY - before.clientY)]);
    update({ index, corners: corners.with(index, moved), pointer });
  };
  const onPointerUp = ({ pointerId }: PointerEvent) => {
    if (latest.current?.pointer.pointerId !== pointerId) return;
    mark({ corners: latest.current.corners });
    update();
  };
  return { drag, handlers: { onPointerDown, onPointerMove, onPointerUp, onPointerCancel: () => update() } };
}

function moveByKey(picture: Picture, index: number, event: KeyboardEvent): void {
  const arrow = arrowOf(event);
  if (!arrow) return;
  const step = Math.ceil(Math.max(picture.width, picture.height) / 1600) * (event.shiftKey ? 20 : 1);
  const [x, y] = picture.corners[index];
  mark({ corners: picture.corners.with(index, near(picture, [x + step * arrow[0], y + step * arrow[1]])) });
}

/** `children` are drawn over the picture, in its pixels. */
export function CornerBoard({ picture, children }: { picture: Picture; children?: ComponentChildren }) {
  const [image, sheet] = [useRef<HTMLImageElement>(null), useRef<HTMLDivElement>(null)];
  const [focused, setFocused] = useState<number>();
  const { drag, handlers } = useDrag(picture, image);
  const { width, height, file } = picture;
  const corners = drag?.corners ?? picture.corners;
  const magnified = corners[drag?.index ?? focused ?? -1];
  const next = picture.corners.length;
  const placeNext = () => {
    mark({ corners: [...corners, [starts[next][0] * width, starts[next][1] * height]] });
    setTimeout(() => sheet.current?.querySelectorAll("button")[next]?.focus());
  };
  return (
    <div class="board corner-board">
      <div class="table" {...handlers}>
        <div ref={sheet} class="sheet" style={{ "--aspect": width / height }}>
          <img ref={image} src={useAddress(file)} alt={file.name} draggable={false} />
          <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
            {children}
            <path class="outline" d={corners.length > 1 ? `M${corners.join("L")}${corners.length === 4 ? "z" : ""}` : ""} />
          </svg>
          {corners.map(([x, y], index) => (
            <button
              class="corner"
              style={{ left: `${(100 * x) / width}%`, top: `${(100 * y) / height}%` }}
              aria-label={`${names[index]} corner, at ${Math.round(x)}, ${Math.round(y)}. Arrow keys move it, faster with Shift.`}
              onKeyDown={(event) => moveByKey(picture, index, event)}
              onFocus={() => setFocused(index)}
              onBlur={() => setFocused(undefined)}
            >
              <span>{index + 1}</span>
            </button>
          ))}
        </div>
        {magnified && <Magnifier image={image} picture={picture} at={magnified} />}
      </div>
      <footer>
        <p role="status">{next < 4 ? `${next + 1} of 4: tap the ${aims[next]} slat.` : "Drag a corner to adjust it."}</p>
        {next < 4 && (
          <button class="by-keys" onClick={placeNext}>
            Place by keys
          </button>
        )}
        {next > 0 && <button onClick={() => mark({ corners: [] })}>Clear</button>}
      </footer>
    </div>
  );
}
