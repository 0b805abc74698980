// What the plan shows but one cannot drag.
import { metres } from "../shell/words";
import { chosenShape, choose, middleOf, shapes, type Sketch, walls } from "./actions";
import type { Camera } from "./camera";
import { isClockwise, type Point, type Shape, type Wall } from "./shapes";

interface Seen {
  camera: Camera;
}

export function Grid({ camera }: Seen) {
  const step = camera.step(22);
  const [width, height] = camera.size;
  const corner = camera.ground([0, 0]).map((value) => Math.floor(value / step) * step) as Point;
  const [left, top] = camera.pixel(corner);
  const lines = (from: number, to: number, line: (at: number) => string) =>
    Array.from({ length: (to - from) / (step * camera.scale) + 1 }, (_, index) =>
      line(Math.round(from + index * step * camera.scale) + 0.5),
    );
  const scale = camera.step(50);
  return (
    <g aria-hidden="true">
      <path
        class="grid"
        d={[...lines(left, width, (x) => `M${x},0V${height}`), ...lines(top, height, (y) => `M0,${y}H${width}`)].join(
          "",
        )}
      />
      <path class="scale" d={`M16.5,${height - 20}v4.5h${Math.round(scale * camera.scale)}v-4.5`} />
      <text x={16} y={height - 25} class="start">
        {metres(scale)}
      </text>
    </g>
  );
}

/** The slats' side of a wall is marked by a line before it, and by its name. */
function WallMark({ camera, wall }: Seen & { wall: Wall }) {
  const { shape, side } = wall;
  const index = side?.corner ?? Math.floor((shape.corners.length - 2) / 2);
  const [corner, end] = [shape.corners[index], shape.corners[(index + 1) % shape.corners.length]];
  if (!corner || !end) return null;
  const [from, to, middle] = [corner.at, end.at, middleOf(shape, index)].map((point) => camera.pixel(point));
  const pixels = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const outwards = (side && isClockwise(shape.corners) ? -1 : 1) / (pixels || 1);
  const [x, y] = [(from[1] - to[1]) * outwards, (to[0] - from[0]) * outwards];
  const line = side ? `M${from}${camera.side(corner, end.at)}` : camera.outline(shape.corners, false);
  const turn = ((((Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI + 270) % 180) - 90).toFixed(1);
  const isMeasured = shape === chosenShape.value && !corner.via && pixels > 90;
  return (
    <g aria-hidden="true" class="wall">
      {!wall.isSkipped && <path class="slats" d={line} transform={`translate(${6 * x} ${6 * y})`} />}
      {pixels > 28 && (
        <text transform={`translate(${middle[0] + 20 * x} ${middle[1] + 20 * y}) rotate(${turn})`} dy="0.35em">
          <tspan class="name">{wall.name}</tspan>
          {isMeasured && <tspan dx="6">{metres(pixels / camera.scale)}</tspan>}
        </text>
      )}
    </g>
  );
}

function Outline({ camera, shape }: Seen & { shape: Shape }) {
  const line = camera.outline(shape.corners, shape.isClosed);
  return (
    <g
      class={`shape ${shape.kind} ${shape === chosenShape.value ? "chosen" : ""}`}
      onPointerDown={() => shape !== chosenShape.value && choose(shape)}
    >
      <path d={line} />
      <path class="reach" d={line} />
    </g>
  );
}

export function Shapes({ camera }: Seen) {
  return (
    <g class="shapes">
      {shapes.value.map((shape) => shape.isPlain && <Outline camera={camera} shape={shape} />)}
      {walls.value.map((wall) => wall.shape.isPlain && <WallMark camera={camera} wall={wall} />)}
    </g>
  );
}

export function SketchLines({ camera, sketch, cursor }: Seen & { sketch: Sketch; cursor: Point }) {
  const [x, y] = camera.pixel(cursor);
  const last = sketch.points.at(-1);
  const length = last ? Math.hypot(cursor[0] - last[0], cursor[1] - last[1]) : 0;
  return (
    <g class="sketch" aria-hidden="true">
      <path class="cross" d={`M${x},0V${camera.size[1]}M0,${y}H${camera.size[0]}`} />
      <path
        d={camera.outline(
          [...sketch.points, cursor].map((at) => ({ at })),
          false,
        )}
      />
      {sketch.points.map((point) => (
        <circle r={4.5} transform={`translate(${camera.pixel(point)})`} />
      ))}
      <text x={x + 10} y={y - 10} class="start">
        {length > 0 ? metres(length) : cursor.join(", ")}
      </text>
    </g>
  );
}
