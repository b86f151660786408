// The page's data, and what all its parts use. Text reaches the page as text nodes, never as markup.

const data = JSON.parse(document.getElementById("data").textContent);
const { solutions, grid } = data;
const first = solutions[0];
const last = solutions.at(-1);

/** After Okabe and Ito's colour-blind-safe set, with grey for the one that others are held against. */
const SERIES = ["#a3adba", "#1565b0", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#222"];
const colourOf = (index) => SERIES[solutions.length === 1 ? 1 : index % SERIES.length];

const byId = (id) => document.getElementById(id);
const range = (count) => Array.from({ length: count }, (_, index) => index);
const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

/** The least round number that is not below a positive value. */
function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 3, 4, 5, 6, 8].find((factor) => factor * power >= value) ?? 10);
}

/** Attributes that are functions become listeners; what is undefined is left out. */
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter((child) => child !== undefined));
  return node;
}

const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const swatch = (colour) => html("i", { class: "swatch", style: `background: ${colour}` });

function table(heads, rows) {
  const head = html("tr", {}, heads.map((cell) => (cell.tagName ? cell : html("th", {}, cell))));
  return html("table", {}, html("thead", {}, head), html("tbody", {}, rows));
}

/** Fills a node with buttons of which one is pressed. Options are [value, label]. */
function choice(node, options, chosen, choose) {
  const buttons = options.map(([value, label]) =>
    html("button", { value, "aria-pressed": value === chosen, click: () => press(value) }, label));
  function press(value) {
    buttons.forEach((button, i) => button.setAttribute("aria-pressed", options[i][0] === value));
    choose(value);
  }
  node.replaceChildren(...buttons);
}

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const FINE = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });

/** A number rounded for the eye, as the terminal does. */
function shown(value) {
  if (value === undefined) return "–";
  return (Math.abs(value) >= 1000 ? WHOLE : FINE).format(value);
}

const percent = (share) => (share === undefined ? "–" : `${(100 * share).toFixed(1)}%`);

/** The change from one value to another. If `judged`, less is shown as better. */
function change(was, is, judged = true) {
  if (was === undefined || is === undefined || was === is) {
    return html("span", { class: "change" }, was === is && was ? "same" : "");
  }
  const share = Math.abs(is / was - 1);
  const amount = is >= 2 * was ? `×${(is / was).toFixed(share < 9 ? 1 : 0)}` : (is < was ? "−" : "+") + percent(share);
  const verdict = !judged || share < 0.0005 ? "" : is < was ? "better" : "worse";
  return html("span", { class: `change ${verdict}` }, was === 0 ? "new" : amount);
}

const gauge = (share, kind = "") =>
  html("span", { class: "gauge" }, html("i", { class: kind, style: `width: ${100 * clamp(share || 0, 0, 1)}%` }));

/** ISPD 2008 layers have numbers for names. */
function layerName(layer) {
  const { name } = grid.layers[layer];
  return /^\d+$/.test(name) ? `Layer ${name}` : name;
}

/** A design coordinate, in microns where the design has them. */
const coordinate = (value) =>
  grid.unitsPerMicron ? (value / grid.unitsPerMicron).toFixed(2) : String(Math.round(value));
const place = (x, y) => `(${coordinate(x)}, ${coordinate(y)})${grid.unitsPerMicron ? " µm" : ""}`;

function showTip(event, ...content) {
  const tip = byId("tip");
  const gap = 16;
  tip.replaceChildren(...content);
  tip.hidden = false;
  tip.style.left = tip.style.top = "0";
  const beside = (at, size, room) => Math.max(0, at + gap + size > room ? at - gap - size : at + gap);
  const left = beside(event.clientX, tip.offsetWidth, document.documentElement.clientWidth);
  tip.style.top = `${beside(event.clientY, tip.offsetHeight, innerHeight)}px`;
  tip.style.left = `${left}px`;
}

function hideTip() {
  byId("tip").hidden = true;
}

/** The whole numbers that HtmlPage.pack wrote: as bytes, if all are below 128. */
async function unpack(text) {
  const letters = atob(text);
  const packed = new Uint8Array(letters.length);
  for (let i = 0; i < packed.length; i++) packed[i] = letters.charCodeAt(i);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let entries = 0;
  for (let i = 0; i < bytes.length; i++) entries += bytes[i] < 0x80 ? 1 : 0;
  if (bytes.length === entries) return bytes;
  const numbers = new Uint32Array(entries);
  for (let i = 0, entry = 0, shift = 0; i < bytes.length; i++) {
    numbers[entry] |= (bytes[i] & 0x7f) << shift;
    shift = bytes[i] & 0x80 ? shift + 7 : 0;
    if (shift === 0) entry++;
  }
  return numbers;
}

function showHeader(kind) {
  document.title = `${data.title} · planish`;
  byId("title").textContent = `${kind} · ${data.title}`;
  byId("verdict").textContent = data.verdict;
  byId("facts").append(...Object.entries(data.facts).map(([name, value]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value))));
  byId("notes").append(...data.notes.map((note) => html("li", {}, note)));
}

/** Fills the page, links its sections, and says so if the browser cannot. */
function start(showPage) {
  showPage().then(
    () => {
      byId("links").append(...Array.from(document.querySelectorAll("section:not([hidden])"), (section) =>
        html("a", { href: `#${section.id}` }, section.dataset.link)));
      document.body.dataset.state = "ready";
    },
    (failure) => {
      document.body.dataset.state = "failed";
      byId("failure").hidden = false;
      byId("failure").textContent = `This browser cannot show all of the page (${failure}). Use one from 2023 or later.`;
      console.error(failure);
    });
}
