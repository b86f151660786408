// The hotspots: their list, and the tracks of the one that is chosen.

const DRAWING = { width: 700, height: 560, left: 62, bottom: 20, edge: 22, top: 6 };

/** In pixels. A conflict must be seen, however short. */
const SHORTEST = { overlap: 6, trespass: 6 };

function showHotspots(maps) {
  const { hotspots, hotspotsFound } = data;
  byId("hotspots").hidden = false;
  if (hotspots.length === 0) {
    byId("hotspot-help").textContent = `Nowhere: no g-cell is ${data.accuracy ? "expected to have violations" : "short of tracks"}.`;
    return;
  }
  const more = hotspotsFound > hotspots.length ? ` These are the worst ${hotspots.length}; hotspots.csv has ${hotspotsFound}.` : "";
  const calm = data.prognosis?.outlook === "easy" ? "None of these places should hold the router up. " : "";
  byId("hotspot-help").textContent = `${calm}Choose one to zoom the maps to it and see its tracks; click the tracks to look closer.${more}`;
  byId("hotspot-body").hidden = false;
  const rows = hotspots.map((hotspot) => {
    const [left, bottom, right, top] = hotspot.box;
    return html("tr", {
      tabindex: 0,
      click: () => choose(hotspot, true),
      keydown: (event) => event.key === "Enter" && choose(hotspot, true),
    },
      html("td", {}, String(hotspot.rank)),
      html("td", { class: "words" }, hotspot.cause),
      html("td", { class: "words" }, hotspot.layers.map(({ layer }) => grid.layers[layer].name).join(", ")),
      html("td", {}, place((left + right) / 2, (bottom + top) / 2)),
      html("td", {}, shown(Number((hotspot.lasting ?? hotspot.score).toPrecision(hotspot.lasting === undefined ? 3 : 2)))));
  });
  const words = (text) => html("th", { class: "words" }, text);
  byId("hotspot-list").append(table(["#", words("Cause"), words("Layers"), "Centre", data.accuracy ? "Lasting" : "Score"], rows));
  byId("hotspot-map").append(maps.closeUp.node);

  function choose(hotspot, zoom) {
    rows.forEach((row, i) => row.setAttribute("aria-current", hotspots[i] === hotspot));
    maps.chosen = hotspot;
    if (zoom) zoomToBox(hotspot.box);
    else zoomBy(1);
    showHotspot(hotspot);
  }
  maps.pick = (hotspot) => choose(hotspot, false);
  choose(hotspots[0], false);
}

function showHotspot(hotspot) {
  const cells = hotspot.cells === 1 ? "1 g-cell" : `${hotspot.cells} g-cells`;
  byId("hotspot-title").textContent = `Hotspot ${hotspot.rank}: ${hotspot.cause}, in ${cells}`;
  byId("hotspot-obstacle").textContent = hotspot.obstacle ?? "";
  byId("hotspot-cells").textContent = hotspot.components ? `Cells with the most pins here: ${hotspot.components}` : "";
  let picked;
  const buttons = hotspot.nets.map((net) =>
    html("button", { "aria-pressed": false, click: () => pickNet(picked === net ? undefined : net) }, data.nets[net]));
  byId("hotspot-nets").replaceChildren(...buttons);

  function pickNet(net) {
    picked = net;
    buttons.forEach((button, i) => button.setAttribute("aria-pressed", hotspot.nets[i] === net));
    byId("hotspot-tracks").classList.toggle("picking", net !== undefined);
    for (const shape of byId("hotspot-tracks").querySelectorAll("[data-nets]")) {
      shape.classList.toggle("picked", shape.dataset.nets.split(" ").includes(String(net)));
    }
  }
  function draw(index, frame) {
    const isWhole = frame === hotspot.window;
    drawTracks(hotspot, hotspot.layers[index], frame, (x, y) =>
      draw(index, isWhole ? closeFrame(frame, [x, y]) : hotspot.window));
    pickNet(picked);
  }
  const layers = hotspot.layers.map(({ layer }, index) => [index, layerName(layer)]);
  choice(byId("hotspot-layers"), layers, 0, (index) => draw(index, hotspot.window));
  draw(0, hotspot.window);
}

const boundaries = (frame, axis) => grid.lines[axis].filter((at) => at >= frame[axis] && at <= frame[axis + 2]);

/** The three by three g-cells of a frame that lie around a point; of a small frame, the one. */
function closeFrame(frame, point) {
  const [[left, right], [bottom, top]] = point.map((at, axis) => {
    const lines = boundaries(frame, axis);
    const cells = lines.length > 5 ? 3 : 1;
    const start = clamp(lines.filter((line) => line <= at).length - (cells + 1) / 2, 0, lines.length - 1 - cells);
    return [lines[start], lines[start + cells]];
  });
  return [left, bottom, right, top];
}

/** The stretches [from, to, net, other net] that an iroute shares with an earlier one of its track. */
function overlapsOf(iroutes) {
  const overlaps = [];
  let furthest;
  for (const iroute of iroutes) {
    const [from, to, net] = iroute;
    if (furthest && furthest[1] > from && to > from) overlaps.push([from, Math.min(to, furthest[1]), furthest[2], net]);
    if (!furthest || to > furthest[1]) furthest = iroute;
  }
  return overlaps;
}

/** The stretches [from, to, net] where an iroute lies on a blockage that is not its net's own pin. */
const trespassesOf = ({ iroutes, blocked }) =>
  iroutes.flatMap(([from, to, net]) => blocked
    .filter(([start, end, owner]) => owner !== net && Math.max(from, start) < Math.min(to, end))
    .map(([start, end]) => [Math.max(from, start), Math.min(to, end), net]));

/** Draws the part of a layer that lies in a frame. A click is passed on in design coordinates. */
function drawTracks(hotspot, layer, frame, clicked) {
  const { width, height, left, bottom, edge, top } = DRAWING;
  const [low, high] = [frame.slice(0, 2), frame.slice(2)];
  const tracks = layer.tracks.filter(({ axis, at }) => at >= low[1 - axis] && at <= high[1 - axis]);
  const size = [width - left - edge, height - bottom - top];
  // Each axis is stretched to fill the drawing, so that the tracks lie as far apart as they can.
  const share = (axis, at) => clamp((at - low[axis]) / (high[axis] - low[axis]), 0, 1);
  const toX = (at) => left + share(0, at) * size[0];
  const toY = (at) => top + (1 - share(1, at)) * size[1];
  const pitch = [0, 1].map((axis) => size[1 - axis] / tracks.filter((track) => track.axis === axis).length);
  const rectangle = ([x1, y1, x2, y2], attributes) =>
    svg("rect", { x: toX(x1), y: toY(y2), width: toX(x2) - toX(x1), height: toY(y1) - toY(y2), ...attributes });

  function bar({ axis, at }, [from, to, ...nets], kind, thickness, label) {
    if (to <= low[axis] || from >= high[axis]) return undefined;
    const across = Math.min(pitch[axis], 16) * thickness;
    // A hair is left off each end, so that two iroutes which touch do not look like one.
    const [start, end] = axis === 0 ? [toX(from), toX(to)] : [toY(to), toY(from)];
    const length = Math.max(SHORTEST[kind] ?? 1, end - start - 1);
    const along = (start + end - length) / 2;
    const shape = axis === 0
      ? { x: along, width: length, y: toY(at) - across / 2, height: across }
      : { y: along, height: length, x: toX(at) - across / 2, width: across };
    const tip = (event) => showTip(event, html("b", {}, label), html("div", {},
      axis === 0 ? `${place(from, at)} to ${place(to, at)}` : `${place(at, from)} to ${place(at, to)}`));
    return svg("rect", { ...shape, class: kind, "data-nets": nets.join(" "), pointermove: tip, pointerleave: hideTip });
  }
  const bars = (stretchesOf, kindOf, thickness, labelOf) =>
    tracks.flatMap((track) => stretchesOf(track).map((stretch) =>
      bar(track, stretch, kindOf(stretch[2]), thickness, labelOf(...stretch.slice(2).map((net) => data.nets[net])))))
      .filter(Boolean);
  const overlaps = bars((track) => overlapsOf(track.iroutes), () => "overlap", 0.9, (a, b) => `${a} overlaps ${b}`);

  const rule = (kind, axis, at) => svg("line", axis === 0
    ? { class: kind, x1: toX(low[0]), x2: toX(high[0]), y1: toY(at), y2: toY(at) }
    : { class: kind, y1: toY(low[1]), y2: toY(high[1]), x1: toX(at), x2: toX(at) });
  function click(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.getScreenCTM().inverse());
    hideTip();
    clicked(low[0] + ((x - left) / size[0]) * (high[0] - low[0]), high[1] - ((y - top) / size[1]) * (high[1] - low[1]));
  }
  byId("hotspot-tracks").replaceChildren(
    svg("svg", {
      viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "The tracks of the hotspot",
      class: frame === hotspot.window ? undefined : "close", click,
    },
      rectangle(frame, { class: "die" }),
      tracks.map(({ axis, at }) => rule("track", axis, at)),
      boundaries(frame, 0).map((at) => [rule("boundary", 1, at),
        svg("text", { x: toX(at), y: height - 5, "text-anchor": "middle" }, coordinate(at))]),
      boundaries(frame, 1).map((at) => [rule("boundary", 0, at),
        svg("text", { x: left - 6, y: toY(at) + 4, "text-anchor": "end" }, coordinate(at))]),
      bars((track) => track.blocked, () => "blocked", 0.8, (owner) => (owner ? `Pin of ${owner}` : "Blocked")),
      bars((track) => track.iroutes, (net) => (hotspot.nets.includes(net) ? "iroute involved" : "iroute"), 0.5, (name) => name),
      bars(trespassesOf, () => "trespass", 0.7, (name) => `${name} lies on blocked track`),
      overlaps,
      frame === hotspot.window ? rectangle(hotspot.box, { class: "box" }) : undefined));
  const count = overlaps.length === 1 ? "1 overlap" : `${shown(overlaps.length)} overlaps`;
  byId("hotspot-count").textContent = count + (layer.cut ? "; too dense to draw in full, see iroutes.csv" : " in view");
}
