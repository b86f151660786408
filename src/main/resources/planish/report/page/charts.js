// The two histograms. Counts go on a log scale, since the few edges and nets in the tail matter most.

const CHART = { width: 590, height: 240, left: 44, right: 10, top: 8, bottom: 22 };

/**
 * Draws grouped bars. `bins` are { label, counts by solution }, and `ticks` are [place, text], with
 * the place counted in bins from the left.
 */
function histogram(node, bins, ticks, noun) {
  const { width, height, left, right, top, bottom } = CHART;
  const decades = Math.max(1, Math.ceil(Math.log10(Math.max(1, ...bins.flatMap((bin) => bin.counts)))));
  // The floor lies below 1, so that a count of 1 still has a bar.
  const floor = 0.3;
  const y = (count) =>
    height - bottom - (count ? ((Math.log10(count) + floor) / (decades + floor)) * (height - bottom - top) : 0);
  const pitch = (width - left - right) / bins.length;
  const barWidth = (0.8 * pitch) / solutions.length;
  const compact = new Intl.NumberFormat("en-US", { notation: "compact" });
  const rules = range(decades + 1).map((decade) => [
    svg("line", { class: "rule", x1: left, x2: width - right, y1: y(10 ** decade), y2: y(10 ** decade) }),
    svg("text", { x: left - 6, y: y(10 ** decade) + 4, "text-anchor": "end" }, compact.format(10 ** decade)),
  ]);
  const bars = bins.map((bin, b) => [
    bin.counts.map((count, s) =>
      svg("rect", {
        "data-solution": s, "data-count": count, fill: colourOf(s),
        x: left + (b + 0.1) * pitch + s * barWidth, width: barWidth, y: y(count), height: y(0) - y(count),
      })),
    svg("rect", {
      class: "bin", fill: "transparent", x: left + b * pitch, width: pitch, y: top, height: y(0) - top,
      pointerleave: hideTip,
      pointermove: (event) => showTip(event, table([bin.label, noun], solutions.map((solution, s) =>
        html("tr", {}, html("th", {}, solution.name), html("td", {}, shown(bin.counts[s])))))),
    }),
  ]);
  const labels = ticks.map(([at, text]) =>
    svg("text", { x: left + at * pitch, y: height - 6, "text-anchor": "middle" }, text));
  const key = solutions.map((solution, s) => html("span", {}, swatch(colourOf(s)), solution.name));
  node.append(
    svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `Histogram of ${noun}` },
      rules, bars, labels),
    html("p", { class: "key" }, solutions.length > 1 ? key : [], html("span", { class: "end muted" }, `${noun}, on a log scale`)));
  node.hidden = byId("distributions").hidden = false;
}

function showCongestionHistogram() {
  // The data's bin 0 has the edges that no wire crosses, and its last those that overflow.
  const bins = range(11).map((b) => ({
    label: b < 10 ? `${10 * b} to ${10 * b + 10}% full` : "Overflowing",
    counts: solutions.map((solution) => solution.histogram[b + 1]),
  }));
  const ticks = range(10).map((b) => [b + 0.5, `≤${10 * b + 10}%`]);
  histogram(byId("congestion"), bins, [...ticks, [10.5, "overflow"]], "edges");
}

function showDelayHistogram() {
  const timed = solutions.map((solution) => solution.delays).filter((delays) => delays.counts.length);
  if (timed.length === 0) return;
  const { perDecade } = timed[0];
  const low = Math.min(...timed.map((delays) => delays.first));
  const count = Math.max(...timed.map((delays) => delays.first + delays.counts.length)) - low;
  const start = (b) => shown(Number((10 ** ((low + b) / perDecade)).toPrecision(2)));
  const bins = range(count).map((b) => ({
    label: `${start(b)} to ${start(b + 1)} ps`,
    counts: solutions.map(({ delays }) => delays.counts[low + b - delays.first] ?? 0),
  }));
  const every = count > 3 * perDecade ? perDecade : count > perDecade ? 2 : 1;
  const ticks = range(count + 1).filter((b) => (low + b) % every === 0).map((b) => [b, start(b)]);
  histogram(byId("delay"), bins, ticks, "nets");
  if (data.slowerNets > 0) {
    const nets = last.delays.counts.reduce((sum, more) => sum + more);
    byId("slower").textContent = `${shown(data.slowerNets)} of ${shown(nets)} got slower; see nets.csv.`;
  }
}
