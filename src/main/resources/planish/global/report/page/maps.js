// The maps: their controls, their legends, and what pointing at a g-cell tells.

const ALL_VIEWS = "all";
const OPENING = last.planes?.lasting ? "lasting" : "congestion";

class Maps {
  quantity = QUANTITIES[OPENING];
  layer = WORST_LAYER;
  view = ALL_VIEWS;

  /** The hotspot that is chosen, and who to tell when one is clicked on a map. */
  chosen;
  pick = () => {};

  /** A view shows one solution, or its difference from the first. The hotspots are those of the last. */
  views = [
    ...solutions.map((solution, index) => ({ id: `${index}`, label: solution.name, index })),
    ...solutions.slice(1).map((solution, i) => ({
      id: `difference-${i + 1}`, index: i + 1, isDifference: true,
      label: solutions.length === 2 ? "Difference" : `Difference: ${solution.name}`,
    })),
  ].map((view) => ({ ...view, pane: new Pane(this, view.id === `${solutions.length - 1}`) }));

  /** A second window on the last solution, which stands beside the hotspots. */
  closeUp = new Pane(this, true);

  constructor() {
    byId("maps").hidden = false;
    byId("panes").append(...this.views.map((view) => view.pane.node));
    byId("panes").style.setProperty("--aspect", clamp(cellCount[0] / cellCount[1], 0.8, 2));
    this.addControls();
    const block = `Each square is ${grid.step} × ${grid.step} g-cells, and shows the worst of them. `;
    byId("map-help").textContent = (grid.step > 1 ? block : "") +
      "Point at a g-cell for its numbers. Drag to pan; double-click, or click and scroll, to zoom.";
    moveViewport(0, 0, 1);
    this.update();
  }

  addControls() {
    const set = (name, value) => {
      this[name] = value;
      this.update();
    };
    const measured = Object.entries(QUANTITIES).filter(([, { plane }]) => solutions.some((s) => s.planes[plane]));
    choice(byId("quantity"), measured.map(([id, { label }]) => [id, label]), OPENING,
      (id) => set("quantity", QUANTITIES[id]));
    fill(byId("layer"), { change: (event) => set("layer", Number(event.target.value)) }, [
      html("option", { value: WORST_LAYER }, "Worst layer"),
      grid.layers.map(({ direction }, layer) =>
        html("option", { value: layer }, layerName(layer) + (direction && ` (${direction})`))),
    ]);
    const views = [[ALL_VIEWS, "Side by side"], ...this.views.map(({ id, label }) => [id, label])];
    if (data.kind === "refine") {
      choice(byId("view"), views, ALL_VIEWS, (id) => set("view", id));
    } else if (data.kind === "compare") {
      byId("view").append(html("select", { change: (event) => set("view", event.target.value) },
        views.map(([value, label]) => html("option", { value }, label))));
    }
    byId("marks-label").hidden = !data.hotspots?.length;
    byId("marks").checked = data.prognosis?.outlook !== "easy";
    byId("marks").addEventListener("change", () => zoomBy(1));
    byId("real-label").hidden = !data.violations;
    byId("real").addEventListener("change", () => this.update());
    byId("zoom-in").addEventListener("click", () => zoomBy(2));
    byId("zoom-out").addEventListener("click", () => zoomBy(0.5));
    byId("zoom-fit").addEventListener("click", () => zoomBy(0));
  }

  marks() {
    const hotspots = byId("marks").checked ? data.hotspots ?? [] : [];
    return hotspots.map((hotspot) => ({ hotspot, chosen: hotspot === this.chosen }));
  }

  /** An earlier run's violations on the layer that shows, as [x, y] in g-cells. */
  violations() {
    const all = byId("real").checked ? data.violations ?? [] : [];
    return all.filter(([, , layer]) => this.layer === WORST_LAYER || layer === this.layer);
  }

  update() {
    const { quantity } = this;
    const isRatio = quantity === QUANTITIES.congestion;
    this.fields = solutions.map((solution) => field(solution, quantity, this.layer));
    const base = this.fields[0]?.values;
    // On a scale of its own, the mere hint of trouble in an easy design would look like a fire.
    const most = isRatio ? 1 : Math.max(quantity === QUANTITIES.lasting ? 1 : 0, ceiling(this.fields.filter(Boolean)));
    const swing = isRatio ? 0.3 : most;
    const floor = isRatio ? HARMLESS : 0;
    const pictureOf = ({ index, isDifference }) => {
      const { values, blocked } = this.fields[index] ?? {};
      if (isDifference) {
        const rise = (block) => Math.max(floor, values[block]) - Math.max(floor, base[block]);
        return values && base && picture((block) => DIFFERENCE.at(0.5 + rise(block) / swing / 2));
      }
      return values && picture((block) => {
        if (values[block] === 0) return BLOCKED.at(blocked[block]);
        if (!isRatio) return AMOUNT.at(values[block] / most);
        return (values[block] > 1 ? OVERFLOW : FULLNESS).at(values[block]);
      });
    };
    const visible = this.views.filter((view) =>
      this.view === ALL_VIEWS ? solutions.length <= 2 || !view.isDifference : this.view === view.id);
    this.views.forEach((view) => (view.pane.node.hidden = !visible.includes(view)));
    visible.forEach((view) => view.pane.show(this.captionOf(view), pictureOf(view)));
    const where = this.layer === WORST_LAYER ? "worst layer" : layerName(this.layer);
    const latest = this.views[solutions.length - 1];
    this.closeUp.show(`${quantity.label}, ${where}`, visible.includes(latest) ? latest.pane.image : pictureOf(latest));
    this.showLegends(visible, isRatio, most, swing);
  }

  captionOf({ label, index, isDifference }) {
    if (solutions.length === 1) return "";
    return isDifference && data.kind === "compare" ? `${solutions[index].name} − ${first.name}` : label;
  }

  showLegends(visible, isRatio, most, swing) {
    const text = (value) => (isRatio ? `${100 * value}%` : shown(value));
    const legend = (title, scale, ticks, ...more) =>
      html("div", { class: "legend" }, html("b", {}, title),
        html("div", {},
          html("div", { class: "ramp", style: `background: ${scale.css}` }),
          html("div", { class: "ticks" }, ticks.map((tick) => html("span", {}, tick)))),
        more);
    const legends = [];
    if (visible.some((view) => !view.isDifference)) {
      legends.push(legend(this.quantity.unit, isRatio ? FULLNESS : AMOUNT,
        [text(0), text(most / 2), (isRatio ? "" : "≥ ") + text(most)],
        isRatio ? html("span", {}, swatch("#000"), "overflow") : undefined,
        html("span", {}, swatch("#bac1cb"), isRatio ? "no wire; blocked" : "none; blocked")));
    }
    if (visible.some((view) => view.isDifference)) {
      legends.push(legend(isRatio ? "Difference above half full" : "Difference", DIFFERENCE,
        [`−${text(swing)} better`, `worse +${text(swing)}`]));
    }
    if (this.violations().length > 0) {
      const sample = data.violations.length < data.violationsFound ? `, ${shown(data.violations.length)} of ${shown(data.violationsFound)}` : "";
      legends.push(html("div", { class: "legend", id: "real-legend" }, html("b", {}, "×"), `Real violation${sample}`));
    }
    byId("legends").replaceChildren(...legends);
  }

  point(event, column, row) {
    const { step, lines } = grid;
    const [x, y] = [column, row].map((cell) => Math.floor(cell / step));
    const block = y * blockCount[0] + x;
    const layers = this.fields.map((own) => own?.layers[block] ?? Math.max(0, this.layer));
    const line = (label, read) =>
      html("tr", {}, html("th", {}, label), solutions.map(({ planes }, s) =>
        html("td", {}, read(planes, layers[s] * blocks + block, layers[s]))));
    const tracks = (name) => (planes, entry, layer) => shown(planes[name][entry] / grid.layers[layer].pitch);
    const expected = last.planes.expected ? [QUANTITIES.lasting, QUANTITIES.expected] : [];
    const amounts = [QUANTITIES.vias, QUANTITIES.overlap, QUANTITIES.difficulty, ...expected].map(({ unit, plane, value }) =>
      line(unit, (planes, entry) => shown(planes[plane] && value(planes, entry))));
    const centre = (axis, cell) => (lines[axis][cell] + lines[axis][cell + 1]) / 2;
    const title = step > 1 ? `Worst of ${step} × ${step} g-cells from (${x * step}, ${y * step})` : `G-cell (${column}, ${row})`;
    showTip(event,
      html("b", {}, title), ` at ${place(centre(0, column), centre(1, row))}`,
      table(["", ...solutions.map(({ name }) => (solutions.length > 1 ? name : ""))], [
        line("Layer", (planes, entry, layer) => grid.layers[layer].name),
        line("Capacity, tracks", tracks("capacity")),
        line("Blockage, tracks", tracks("blockage")),
        line("Use, tracks", tracks("use")),
        line("Edge full", (planes, entry) =>
          planes.use[entry] > planes.capacity[entry] ? "overflow" : percent(fullness(planes, entry) || undefined)),
        amounts,
      ]),
      data.violations ? `Real violations: ${this.violations().filter(([x, y]) => Math.floor(x) === column && Math.floor(y) === row).length}` : "");
  }
}
