// A canvas that is painted only when it comes near the window or is printed, and whose grid can be pointed at.

const plots = new Map();
const LARGEST_CANVAS = 12e6; // Pixels. Phones refuse a canvas of more than 16 million.

const nearWindow = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      plots.get(target).near = isIntersecting;
      if (isIntersecting) plots.get(target).paintIfStale();
    }
  },
  { rootMargin: "100% 0px" },
);

addEventListener("beforeprint", () => plots.forEach((plot) => plot.paintIfStale()));

class Plot {
  /** `paint(pen, plot)` draws in CSS pixels. `label` says what it shows to those who cannot see it. */
  constructor(label, paint) {
    this.paint = paint;
    this.canvas = element("canvas");
    this.element = element("div", "plot", this.canvas);
    this.element.setAttribute("role", "img");
    this.element.setAttribute("aria-label", label);
    plots.set(this.element, this);
    nearWindow.observe(this.element);
  }

  resize(width, height) {
    Object.assign(this, { width, height });
    const density = Math.min(Math.max(2, devicePixelRatio), Math.sqrt(LARGEST_CANVAS / (width * height)));
    this.canvas.width = Math.round(width * density);
    this.canvas.height = Math.round(height * density);
    this.repaint();
  }

  /** Follows the width that the page gives it. */
  fill(heightFor) {
    onWidth(this.element, (width) => this.resize(width, heightFor(width)));
    return this;
  }

  repaint() {
    this.stale = true;
    if (this.near) this.paintIfStale();
  }

  paintIfStale() {
    if (!this.stale || !this.width) return;
    this.stale = false;
    const pen = this.canvas.getContext("2d");
    pen.setTransform(this.canvas.width / this.width, 0, 0, this.canvas.height / this.height, 0, 0);
    pen.clearRect(0, 0, this.width, this.height);
    pen.font = `11px ${getComputedStyle(document.body).fontFamily}`;
    pen.textBaseline = "middle";
    this.paint(pen, this);
  }

  /**
   * `gridOf()` gives `left`, `top`, `cellWidth`, `cellHeight`, `columns` and `lines`; `describe(column, line)` gives
   * the note for a cell, both counted from 0 at the top left.
   */
  pointable(gridOf, describe) {
    let place = null;
    onPointing(this.element, ({ clientX, clientY }) => {
      const grid = gridOf();
      const box = this.element.getBoundingClientRect();
      const column = Math.floor((clientX - box.left - grid.left) / grid.cellWidth);
      const line = Math.floor((clientY - box.top - grid.top) / grid.cellHeight);
      if (column < 0 || column >= grid.columns || line < 0 || line >= grid.lines) return stopPointing();
      place = [column, line];
      showTooltip(describe(column, line), clientX, clientY);
    });
    onArrows(this.element, (right, down) => {
      const grid = gridOf();
      if (!grid.columns || !grid.lines) return;
      place = place ? [clamp(place[0] + right, 0, grid.columns - 1), clamp(place[1] + down, 0, grid.lines - 1)] : [0, 0];
      showTooltip(describe(...place), ...this.reveal(grid, ...place));
    });
    return this;
  }

  /** A box over `count` cells of a line. It is placed in percent, so that it shrinks with the plot in print. */
  cover(className, grid, column, line, count = 1) {
    const box = element("div", className);
    box.style.left = `${(100 * (grid.left + column * grid.cellWidth)) / this.width}%`;
    box.style.top = `${(100 * (grid.top + line * grid.cellHeight)) / this.height}%`;
    box.style.width = `${(100 * count * grid.cellWidth) / this.width}%`;
    box.style.height = `${(100 * grid.cellHeight) / this.height}%`;
    this.element.append(box);
    return box;
  }

  /** Scrolls a cell into view and returns the middle of its top edge in the window. */
  reveal(grid, column, line) {
    const box = this.cover("probe", grid, column, line);
    box.scrollIntoView({ block: "nearest", inline: "nearest" });
    const { left, top, width } = box.getBoundingClientRect();
    box.remove();
    return [left + width / 2, top];
  }
}

/** Calls `listener(width)` once `target` is laid out, and whenever its width changes. */
const onWidth = (() => {
  const watched = new Map();
  const observer = new ResizeObserver((entries) => {
    // A listener changes heights, which must not happen while sizes are being reported.
    setTimeout(() => {
      for (const { target, contentRect } of entries) {
        const watch = watched.get(target);
        const width = Math.floor(contentRect.width);
        if (width > 0 && width !== watch.width) watch.listener((watch.width = width));
      }
    });
  });
  return (target, listener) => {
    watched.set(target, { listener });
    observer.observe(target);
  };
})();

function drawText(pen, text, x, y, align = "center", colour = COLOURS.faint) {
  pen.textAlign = align;
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

function tracePoints(pen, points) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
}

function drawLine(pen, points, colour, width = 1, dashes = []) {
  tracePoints(pen, points);
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes);
  pen.stroke();
  pen.setLineDash([]);
}

function drawDisc(pen, x, y, radius, fill, rim) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = fill;
  pen.fill();
  pen.strokeStyle = rim;
  pen.lineWidth = 1.5;
  pen.stroke();
}

/** Fills a cell of a grid, a hair too large so that no seam shows between neighbours. */
function fillCell(pen, grid, column, line, colour) {
  pen.fillStyle = colour;
  const [x, y] = [grid.left + column * grid.cellWidth, grid.top + line * grid.cellHeight];
  pen.fillRect(x, y, grid.cellWidth + 0.4, grid.cellHeight + 0.4);
}

/** Level rules from 0 up to `top`, numbered at their left. */
function drawValueAxis(pen, left, right, top, yOf, format) {
  const step = roundStep(top, 5);
  for (let value = 0; value <= top * 1.0001; value += step) {
    drawLine(pen, [[left, yOf(value)], [right, yOf(value)]], COLOURS.rule);
    drawText(pen, format(value), left - 6, yOf(value), "right");
  }
}

/** Calls `listener(value)` now and whenever another button of the radio group `name` is chosen. */
function onChoice(name, listener) {
  for (const button of document.getElementsByName(name)) {
    button.addEventListener("change", () => listener(button.value));
    if (button.checked) listener(button.value);
  }
}
