// Fills the page. A section stays hidden if the data has nothing for it.

async function showPage() {
  const kind = { refine: "Refinement", tracks: "Track assignment", compare: "Comparison" }[data.kind];
  document.title = `${data.title} · planish`;
  byId("title").textContent = `${kind} · ${data.title}`;
  byId("verdict").textContent = data.verdict;
  if (data.prognosis) {
    const { outlook, sentence, reason, next_step } = data.prognosis;
    byId("prognosis").hidden = false;
    byId("prognosis").className = outlook;
    byId("prognosis").append(html("b", {}, sentence), html("span", {}, reason), html("span", {}, `Next: ${next_step}`));
  }
  byId("facts").append(...Object.entries(data.facts).map(([name, value]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value))));
  byId("notes").append(...data.notes.map((note) => html("li", {}, note)));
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
  byId("links").append(...Array.from(document.querySelectorAll("section:not([hidden])"), (section) =>
    html("a", { href: `#${section.id}` }, section.dataset.link)));
}

showPage().then(
  () => (document.body.dataset.state = "ready"),
  (failure) => {
    document.body.dataset.state = "failed";
    byId("failure").hidden = false;
    byId("failure").textContent = `This browser cannot show all of the page (${failure}). Use one from 2023 or later.`;
    console.error(failure);
  });
