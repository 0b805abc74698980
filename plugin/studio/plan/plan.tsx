// The plan, on which footprints are drawn and dragged.
import { computed, effect, signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "../forms/parts";
import { openings } from "../project/opening";
import { holdGesture, isReadable } from "../project/store";
import * as plan from "./actions";
import { chosenCorner, chosenShape, shapes, sketch } from "./actions";
import { Camera } from "./camera";
import { Grid, Shapes, SketchLines } from "./drawing";
import { type Corner, type Point, pointsOf, type Shape, toMillimetres } from "./shapes";
import "../styles/plan.css";

const arrows: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const leastDrag = 4; // px

const size = signal<Point>([1, 1]);
/** Undefined until the user moves the view or a corner: until then, the plan fits its shapes. */
const held = signal<Camera>();
const cursor = signal<Point>([0, 0]);
const plainPoints = () => shapes.value.flatMap((shape) => (shape.isPlain ? pointsOf(shape.corners) : []));
const camera = computed(() =>
  held.value ? new Camera(held.value.centre, held.value.scale, size.value) : Camera.fitting(plainPoints(), size.value),
);

effect(() => {
  void openings.value;
  held.value = sketch.value = chosenCorner.value = undefined;
});

const board = () => document.querySelector<SVGSVGElement>(".plan > svg")!;

function pixelOf(event: MouseEvent): Point {
  const { left, top } = board().getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** Follows one pointer until it is lifted. A press that hardly moves is a tap. */
function follow(start: PointerEvent, onDrag: (pixel: Point) => void, onTap?: (pixel: Point) => void): void {
  if (!start.isPrimary || start.button !== 0) return;
  const end = new AbortController();
  holdGesture(end.signal);
  let isDrag = false;
  const listen = (type: "pointermove" | "pointerup" | "pointercancel", react: (event: PointerEvent) => void) =>
    addEventListener(type, (event) => event.pointerId === start.pointerId && react(event), { signal: end.signal });
  listen("pointermove", (event) => {
    isDrag ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > leastDrag;
    if (isDrag) onDrag(pixelOf(event));
  });
  listen("pointercancel", () => end.abort());
  listen("pointerup", (event) => {
    end.abort();
    if (!isDrag) onTap?.(pixelOf(event));
  });
}

function nudged([x, y]: Point, event: KeyboardEvent): Point {
  const step = camera.value.step(5) * (event.shiftKey ? 10 : 1);
  const [right, up] = arrows[event.key];
  return [right ? toMillimetres(x + right * step) : x, up ? toMillimetres(y + up * step) : y];
}

function drag(event: PointerEvent, index: number, part: keyof Corner): void {
  held.value = camera.value;
  event.stopPropagation();
  const others = plainPoints().filter((point) => point !== chosenShape.value!.corners[index][part]);
  follow(event, (pixel) => plan.move(chosenShape.value!, index, part, camera.value.snapped(pixel, others)));
}

function Handle({ shape, index, part }: { shape: Shape; index: number; part: keyof Corner }) {
  const point = shape.corners[index][part]!;
  const press = (event: KeyboardEvent) => {
    held.value = camera.value;
    if (event.key in arrows) plan.move(shape, index, part, nudged(point, event));
    else if (event.key !== "Delete" && event.key !== "Backspace") return;
    else if (part === "at") plan.removeCorner(shape, index);
    else plan.toggleArc(shape, index);
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <g
      class={`handle ${part} ${part === "at" && chosenCorner.value === index ? "chosen" : ""}`}
      transform={`translate(${camera.value.pixel(point)})`}
      tabindex={0}
      role="button"
      aria-label={`${part === "at" ? "Corner" : "Arc"} ${index + 1} at ${point.join(", ")}`}
      onFocus={() => (chosenCorner.value = index)}
      onKeyDown={press}
      onPointerDown={(event) => ((chosenCorner.value = index), drag(event, index, part))}
    >
      <circle class="reach" r={15} />
      <circle r={5.5} />
    </g>
  );
}

function Splitter({ shape, index }: { shape: Shape; index: number }) {
  const pull = (event: PointerEvent) => {
    if (event.button !== 0) return;
    plan.split(shape, index);
    drag(event, index + 1, "at");
  };
  const press = (event: KeyboardEvent) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    plan.split(shape, index);
    setTimeout(() => board().querySelector<SVGElement>(".handle.chosen")?.focus());
  };
  return (
    <g
      class="handle splitter"
      transform={`translate(${camera.value.pixel(plan.middleOf(shape, index))})`}
      tabindex={0}
      role="button"
      aria-label={`Split side ${index + 1}`}
      onPointerDown={pull}
      onKeyDown={press}
    >
      <circle class="reach" r={11} />
      <circle r={3.5} />
    </g>
  );
}

const hasSideAfter = (shape: Shape, index: number) => shape.isClosed || index < shape.corners.length - 1;

function Handles({ shape }: { shape: Shape }) {
  return (
    <g>
      {shape.corners.map(({ via }, index) => (
        <>
          <Handle shape={shape} index={index} part="at" />
          {hasSideAfter(shape, index) &&
            (via ? <Handle shape={shape} index={index} part="via" /> : <Splitter shape={shape} index={index} />)}
        </>
      ))}
    </g>
  );
}

export function startSketch(kind: Shape["kind"], replaces?: Shape): void {
  held.value = camera.value.zoomed(held.value || replaces ? 1 : 0.7);
  cursor.value = camera.value.snapped(camera.value.pixel(camera.value.centre), []);
  sketch.value = { kind, points: [], replaces };
  board().focus();
}

/** The first corner again, or the last, ends the sketch. */
function place(point: Point): void {
  const { points } = sketch.value!;
  const isAt = (other?: Point) =>
    other && Math.hypot(other[0] - point[0], other[1] - point[1]) * camera.value.scale < leastDrag;
  cursor.value = point;
  if (isAt(points[0]) || isAt(points.at(-1))) plan.finishSketch();
  else sketch.value = { ...sketch.value!, points: [...points, point] };
}

const sketchPointAt = (pixel: Point) => camera.value.snapped(pixel, [...sketch.value!.points, ...plainPoints()]);

function pressOnBoard(event: KeyboardEvent): void {
  const drawn = sketch.value;
  const actions: Record<string, () => void> = drawn
    ? {
        " ": () => place(cursor.value),
        Enter: plan.finishSketch,
        Escape: () => (sketch.value = undefined),
        Backspace: () => (sketch.value = { ...drawn, points: drawn.points.slice(0, -1) }),
      }
    : {};
  const { centre, scale } = camera.value;
  if (event.key in actions) actions[event.key]();
  else if (!(event.key in arrows)) return;
  else if (drawn) cursor.value = nudged(cursor.value, event);
  else
    held.value = new Camera(
      centre.map((value, axis) => value + (40 * arrows[event.key][axis]) / scale) as Point,
      scale,
      size.value,
    );
  event.preventDefault();
}

function touchBoard(event: PointerEvent): void {
  const grip = camera.value.ground(pixelOf(event));
  follow(
    event,
    (pixel) => (held.value = camera.value.holding(grip, pixel)),
    (pixel) => (sketch.value ? place(sketchPointAt(pixel)) : (chosenCorner.value = undefined)),
  );
}

function Tools() {
  const [drawn, shape, index] = [sketch.value, chosenShape.value, chosenCorner.value ?? -1];
  if (drawn) {
    return (
      <div class="tools">
        <p>
          {drawn.kind === "facade"
            ? "Set points from left to right, as seen from outside."
            : "Set the corners in turn."}{" "}
          Keys: arrows, Space, Enter.
        </p>
        <button onClick={() => (sketch.value = undefined)}>Cancel</button>
        <button class="primary" disabled={!plan.canFinish(drawn)} onClick={plan.finishSketch}>
          Finish
        </button>
      </div>
    );
  }
  if (shape?.isPlain && shape.corners[index]) {
    return (
      <div class="tools">
        <button disabled={!hasSideAfter(shape, index)} onClick={() => plan.toggleArc(shape, index)}>
          {shape.corners[index].via ? "Straighten next side" : "Curve next side"}
        </button>
        <button disabled={!plan.canLoseCorner(shape)} onClick={() => plan.removeCorner(shape, index)}>
          Remove corner
        </button>
      </div>
    );
  }
  const unplain = shapes.value.filter(({ isPlain }) => !isPlain).map(({ name }) => name);
  return (
    <div class="tools">
      <p>
        {unplain.length > 0
          ? `Not drawn, as their points are not plain numbers: ${unplain.join(", ")}.`
          : "Drag a corner, or a side's middle for a new one."}
      </p>
    </div>
  );
}

export function Plan() {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const measure = () => void (size.value = [frame.current!.clientWidth || 1, frame.current!.clientHeight || 1]);
    const observer = new ResizeObserver(measure);
    observer.observe(frame.current!);
    measure();
    return () => (observer.disconnect(), (sketch.value = undefined));
  }, []);
  const zoom = (factor: number, pixel?: Point) => (held.value = camera.value.zoomed(factor, pixel));
  const shape = chosenShape.value;
  return (
    <div class={`board plan ${sketch.value ? "drawing" : ""}`} ref={frame} inert={!isReadable.value}>
      <svg
        role="group"
        aria-label="Plan"
        tabindex={0}
        onKeyDown={pressOnBoard}
        onPointerDown={touchBoard}
        onPointerMove={(event) => sketch.value && (cursor.value = sketchPointAt(pixelOf(event)))}
        onWheel={(event) => (event.preventDefault(), zoom(Math.exp(-event.deltaY / 500), pixelOf(event)))}
      >
        <Grid camera={camera.value} />
        <Shapes camera={camera.value} />
        {sketch.value ? (
          <SketchLines camera={camera.value} sketch={sketch.value} cursor={cursor.value} />
        ) : (
          shape?.isPlain && <Handles shape={shape} />
        )}
      </svg>
      <Tools />
      <div class="lens">
        <IconButton icon="add" label="Zoom the plan in" onClick={() => zoom(1.5)} />
        <IconButton icon="less" label="Zoom the plan out" onClick={() => zoom(1 / 1.5)} />
        <IconButton icon="fit" label="Fit the plan" onClick={() => (held.value = undefined)} />
      </div>
    </div>
  );
}
