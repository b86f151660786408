// Fills the page. A section stays hidden if the data has nothing for it.

async function showPage() {
  const kind = { refine: "Refinement", tracks: "Track assignment", compare: "Comparison" }[data.kind];
  showHeader(kind);
  if (data.prognosis) {
    const { outlook, sentence, reason, next_step } = data.prognosis;
    byId("prognosis").hidden = false;
    byId("prognosis").className = outlook;
    byId("prognosis").append(html("b", {}, sentence), html("span", {}, reason), html("span", {}, `Next: ${next_step}`));
  }
  showFigures();
  if (solutions.every((solution) => solution.histogram)) showCongestionHistogram();
  if (solutions.every((solution) => solution.delays)) showDelayHistogram();
  if (data.stages) showStages();
  if (grid) {
    showLayers();
    await unpackAll();
    const maps = new Maps();
    if (data.hotspots) showHotspots(maps);
  }
}

start(showPage);
