// The two histograms.

const CHART = { width: 590, height: 240, left: 44, right: 10, top: 14, bottom: 22 };

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact" });

/** A scale of counts: where a count lies, from 0 to 1, and the counts that get a rule. */
function linearScale(most) {
  const stride = Math.ceil(roundUp(most / 5));
  const rules = range(Math.ceil(most / stride) + 1).map((k) => k * stride);
  // However few the edges of a bin, they must show.
  return { rules, at: (count) => count && Math.max(0.008, count / rules.at(-1)) };
}

/** It shows the few nets of the tail. Its floor lies below 1, so that one net still has a bar. */
function logScale(most) {
  const decades = Math.max(1, Math.ceil(Math.log10(most)));
  const floor = 0.3;
  const at = (count) => count && (Math.log10(count) + floor) / (decades + floor);
  return { rules: range(decades + 1).map((decade) => 10 ** decade), at };
}

/**
 * Draws grouped bars. `bins` are { label, counts by solution }, and `ticks` are [place, text], with
 * the place counted in bins from the left.
 */
function histogram(node, bins, ticks, noun, scaleOf) {
  const { width, height, left, right, top, bottom } = CHART;
  const scale = scaleOf(Math.max(1, ...bins.flatMap((bin) => bin.counts)));
  const y = (count) => height - bottom - scale.at(count) * (height - bottom - top);
  const pitch = (width - left - right) / bins.length;
  const barWidth = (0.8 * pitch) / solutions.length;
  const rules = scale.rules.map((count) => [
    svg("line", { class: "rule", x1: left, x2: width - right, y1: y(count), y2: y(count) }),
    svg("text", { x: left - 6, y: y(count) + 4, "text-anchor": "end" }, COMPACT.format(count)),
  ]);
  const bars = bins.map((bin, b) => [
    bin.counts.map((count, s) =>
      svg("rect", {
        "data-solution": s, "data-count": count, fill: colourOf(s),
        x: left + (b + 0.1) * pitch + s * barWidth, width: barWidth, y: y(count), height: y(0) - y(count),
      })),
    barWidth < 19 ? [] : bin.counts.map((count, s) =>
      svg("text", {
        class: "count", "text-anchor": "middle", x: left + (b + 0.1) * pitch + (s + 0.5) * barWidth, y: y(count) - 3,
      }, COMPACT.format(count))),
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
    html("p", { class: "key" }, solutions.length > 1 ? key : []));
  node.hidden = byId("distributions").hidden = false;
}

function showCongestionHistogram() {
  // The data's bin 0 has the edges that no wire crosses, and its last those that overflow.
  const bins = range(11).map((b) => ({
    label: b < 10 ? `${10 * b} to ${10 * b + 10}% full` : "Overflowing",
    counts: solutions.map((solution) => solution.histogram[b + 1]),
  }));
  const ticks = range(10).map((b) => [b + 0.5, `≤${10 * b + 10}%`]);
  histogram(byId("congestion"), bins, [...ticks, [10.5, "overflow"]], "edges", linearScale);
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
  histogram(byId("delay"), bins, ticks, "nets", logScale);
  if (data.slowerNets > 0) {
    const nets = last.delays.counts.reduce((sum, more) => sum + more);
    byId("slower").textContent = `${shown(data.slowerNets)} of ${shown(nets)} got slower; see nets.csv.`;
  }
}
