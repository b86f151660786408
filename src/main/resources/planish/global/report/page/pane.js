// A window on a map. All panes share one viewport, so zooming or panning one moves them all.

/** The centre in g-cells, and the zoom, which is 1 where the whole grid fits. */
const viewport = { x: 0, y: 0, zoom: 1 };
const panes = new Set();

/** At the closest zoom this many g-cells fill a pane. */
const FEWEST_CELLS = 6;

function moveViewport(x, y, zoom) {
  viewport.zoom = clamp(zoom, 1, Math.max(2, Math.max(...cellCount) / FEWEST_CELLS));
  const inside = (at, cells) => clamp(at, cells / 2 / viewport.zoom, cells - cells / 2 / viewport.zoom);
  viewport.x = inside(x, cellCount[0]);
  viewport.y = inside(y, cellCount[1]);
  panes.forEach((pane) => pane.draw());
}

const zoomBy = (factor) => moveViewport(viewport.x, viewport.y, viewport.zoom * factor);

/** A box of design coordinates on g-cell boundaries, in g-cells. */
const cellsOfBox = (box) => box.map((at, i) => grid.lines[i % 2].indexOf(at));

function zoomToBox(box) {
  const [left, bottom, right, top] = cellsOfBox(box);
  const context = 12;
  const zoom = Math.max(...cellCount) / (Math.max(right - left, top - bottom) + 2 * context);
  moveViewport((left + right) / 2, (bottom + top) / 2, Math.max(2, zoom));
}

class Pane {
  /** `host` gives `marks()` and `violations()`, and takes `point(event, column, row)` and `pick(hotspot)`. */
  constructor(host, isMarked) {
    this.host = host;
    this.isMarked = isMarked;
    this.caption = html("figcaption");
    this.canvas = html("canvas", {
      tabindex: 0,
      pointerdown: (event) => this.grab(event),
      pointermove: (event) => (this.held ? this.drag(event) : this.point(event)),
      pointerup: (event) => this.release(event),
      pointercancel: () => (this.held = undefined),
      pointerleave: hideTip,
      dblclick: (event) => this.zoomAt(event, 2),
      wheel: (event) => this.wheel(event),
      keydown: (event) => this.key(event),
    });
    this.node = html("figure", {}, this.caption, this.canvas);
    new ResizeObserver(() => this.draw()).observe(this.canvas);
    panes.add(this);
  }

  /** Without a picture, the pane says that nothing was measured. */
  show(caption, image) {
    this.caption.textContent = caption;
    this.canvas.setAttribute("aria-label", `Map: ${caption}`);
    this.image = image;
    this.draw();
  }

  /** Pixels to a g-cell. */
  get scale() {
    const { clientWidth, clientHeight } = this.canvas;
    return viewport.zoom * Math.min(clientWidth / cellCount[0], clientHeight / cellCount[1]);
  }

  toPixel(x, y) {
    const { clientWidth, clientHeight } = this.canvas;
    return [clientWidth / 2 + (x - viewport.x) * this.scale, clientHeight / 2 - (y - viewport.y) * this.scale];
  }

  toCell(event) {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    return [
      viewport.x + (event.clientX - left - width / 2) / this.scale,
      viewport.y - (event.clientY - top - height / 2) / this.scale,
    ];
  }

  draw() {
    const { canvas, image, scale } = this;
    if (canvas.clientWidth === 0) return;
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "bold 11px Arial, sans-serif";
    pen.textAlign = "center";
    if (!image) {
      pen.fillText("No tracks were assigned.", canvas.clientWidth / 2, canvas.clientHeight / 2);
      return;
    }
    // Without smoothing, a map that is larger than its pane would lose whole rows.
    pen.imageSmoothingEnabled = scale * grid.step * devicePixelRatio < 1;
    pen.imageSmoothingQuality = "high";
    const [columns, rows] = cellCount.map((cells) => cells / grid.step);
    pen.drawImage(image, 0, image.height - rows, columns, rows,
      ...this.toPixel(0, cellCount[1]), cellCount[0] * scale, cellCount[1] * scale);
    this.marks().reverse().forEach((mark) => this.drawMark(pen, mark));
    if (this.isMarked) this.drawViolations(pen);
  }

  /** Crosses with a white rim, which show on every colour of the map. */
  drawViolations(pen) {
    const arm = clamp(this.scale / 6, 1.5, 5);
    pen.beginPath();
    for (const [x, y] of this.host.violations().map(([column, row]) => this.toPixel(column, row))) {
      for (const slope of [arm, -arm]) {
        pen.moveTo(x - arm, y - slope);
        pen.lineTo(x + arm, y + slope);
      }
    }
    for (const [style, width] of [["#fff", 2.5], ["#0c4282", 1.2]]) {
      pen.strokeStyle = style;
      pen.lineWidth = width;
      pen.stroke();
    }
  }

  /** From afar only the worst few hotspots are marked, so that they do not hide the map. */
  marks() {
    const marks = this.isMarked ? this.host.marks() : [];
    return marks.filter(({ hotspot, chosen }) => chosen || hotspot.rank <= 5 || viewport.zoom >= 4);
  }

  drawMark(pen, { hotspot, chosen }) {
    const [left, bottom, right, top] = cellsOfBox(hotspot.box);
    const [x, y] = this.toPixel(left, top);
    const colour = chosen ? "#1565b0" : "#1b2430";
    for (const [style, width] of [["#fff", chosen ? 5 : 3], [colour, chosen ? 3 : 1]]) {
      pen.strokeStyle = style;
      pen.lineWidth = width;
      pen.strokeRect(x, y, (right - left) * this.scale, (top - bottom) * this.scale);
    }
    const above = y < 14 && y > -1 ? y : y - 14;
    pen.fillStyle = colour;
    pen.fillRect(x - 1, above, 17, 14);
    pen.fillStyle = "#fff";
    pen.fillText(hotspot.rank, x + 7.5, above + 11);
  }

  point(event) {
    const [column, row] = this.toCell(event).map(Math.floor);
    if (column >= 0 && row >= 0 && column < cellCount[0] && row < cellCount[1]) {
      this.host.point(event, column, row);
    } else {
      hideTip();
    }
  }

  grab(event) {
    if (event.button !== 0) return;
    this.held = { cell: this.toCell(event), x: event.clientX, y: event.clientY };
    this.canvas.setPointerCapture(event.pointerId);
  }

  drag(event) {
    const [x, y] = this.toCell(event);
    hideTip();
    moveViewport(viewport.x + this.held.cell[0] - x, viewport.y + this.held.cell[1] - y, viewport.zoom);
  }

  release(event) {
    const clicked = this.held && Math.hypot(event.clientX - this.held.x, event.clientY - this.held.y) < 3;
    this.held = undefined;
    const [x, y] = this.toCell(event);
    const mark = this.marks().find(({ hotspot }) => {
      const [left, bottom, right, top] = cellsOfBox(hotspot.box);
      return x >= left && x < right && y >= bottom && y < top;
    });
    if (clicked && mark) this.host.pick(mark.hotspot);
  }

  /** The wheel scrolls the page until the map has been clicked, or Ctrl is down as in a pinch. */
  wheel(event) {
    if (event.ctrlKey || event.metaKey || document.activeElement === this.canvas) {
      event.preventDefault();
      this.zoomAt(event, 2 ** clamp(-event.deltaY / 200, -0.5, 0.5));
    }
  }

  /** Keeps the g-cell under the pointer where it is. */
  zoomAt(event, factor) {
    const [x, y] = this.toCell(event);
    zoomBy(factor);
    const [movedX, movedY] = this.toCell(event);
    moveViewport(viewport.x + x - movedX, viewport.y + y - movedY, viewport.zoom);
    this.point(event);
  }

  key(event) {
    const moves = {
      ArrowLeft: [-1, 0, 1], ArrowRight: [1, 0, 1], ArrowDown: [0, -1, 1], ArrowUp: [0, 1, 1],
      "+": [0, 0, 2], "=": [0, 0, 2], "-": [0, 0, 0.5], 0: [0, 0, 0],
    };
    if (!moves[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const [right, up, factor] = moves[event.key];
    const stride = 40 / this.scale;
    moveViewport(viewport.x + right * stride, viewport.y + up * stride, viewport.zoom * factor);
  }
}
