// Fills the page from the trace, and follows the mouse and the keys. Text from the program is only ever set as text.

const trace = JSON.parse(document.getElementById("trace").textContent);
const byId = id => document.getElementById(id);
const START_VIEW = { yaw: -0.95, pitch: 0.38, zoom: 1 };
const state = { draw: null, scenes: [], space: "eye", sample: 0, view: { ...START_VIEW } };

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function markCurrent(parent, isCurrent) {
  [...parent.querySelectorAll("button")].forEach((button, index) => button.setAttribute("aria-current", isCurrent(button, index)));
}

function cell(value) {
  if (value === null) return make("td", {}, "NaN");
  const text = Math.abs(value) >= 1e5 ? value.toExponential(1) : value.toFixed(Math.abs(value) >= 100 ? 1 : 2);
  return +text === 0 ? make("td", { className: "zero" }, "0") : make("td", {}, text.replace("-", "−"));
}

function showMatrix(id, title, rows, { omitted, calls }) {
  const factors = [...(omitted ? ["…"] : []), ...calls.map(call => call.function)].join(" · ") || "identity";
  const table = make("table", { className: "matrix" }, ...rows.map(row => make("tr", {}, ...row.map(cell))));
  byId(id).replaceChildren(make("h3", {}, title), table, make("small", {}, "= " + factors));
}

function showVertex() {
  const { samples, is_lit } = state.draw, sample = samples[state.sample];
  const choose = index => () => ((state.sample = index), showSpace(state.space));
  const heading = make("h3", {}, "Vertex v", ...samples.map((_, index) => make("button", { onclick: choose(index) }, index + 1)));
  const rows = [["object", "object"], ["eye", "eye"], ["clip", "clip"], ["ndc", "NDC"], ["window", "window"]];
  if (is_lit) rows.push([state.space === "object" ? "object_normal" : "eye_normal", "normal"]);
  const row = ([id, name]) => make("tr", { className: id === state.space ? "current" : "" }, make("th", {}, name), ...sample[id].map(cell));
  byId("vertex").replaceChildren(...(sample ? [heading, make("table", {}, ...rows.map(row))] : []));
  markCurrent(byId("vertex"), (_, index) => index === state.sample);
}

const currentScene = () => state.scenes.find(scene => scene.space.id === state.space);
const paintStage = () => state.draw && paint(byId("view"), currentScene(), state.view, state.draw.samples[state.sample] || {});
const paintThumbnails = () => state.scenes.forEach((scene, index) => paint(byId("spaces").children[index].firstChild, scene, { ...state.view, zoom: 0.9 }));

function showSpace(id) {
  state.space = state.scenes.some(scene => scene.space.id === id) ? id : "eye";
  const { name, note } = currentScene().space, { thinning } = state.draw.mesh;
  byId("space-name").textContent = name === "NDC" ? "Normalized device coordinates" : name + " space";
  byId("space-note").textContent = note + (thinning ? ` One primitive in ${2 ** thinning} is shown.` : "");
  markCurrent(byId("spaces"), (_, index) => state.scenes[index] === currentScene());
  showVertex();
  paintStage();
}

function showBounds({ fate, window_size }) {
  const box = byId("bounds"), [width, height] = window_size, share = (part, whole) => (100 * part) / whole + "%";
  // A subwindow's or a texture's coordinates are not the picture's.
  box.hidden = !fate.window_bounds || String(window_size) !== String(trace.size);
  if (box.hidden) return;
  const [left, bottom, right, top] = fate.window_bounds;
  Object.assign(box.style, { left: share(left, width), bottom: share(bottom, height), width: share(right - left, width), height: share(top - bottom, height) });
}

// Marks the calls whose product the draw's matrices are.
function markFactors(draw) {
  const factors = [...draw.model_view_calls.calls, ...draw.projection_calls.calls], key = call => JSON.stringify([call.call, call.source]);
  const unmarked = factors.map(key), end = trace.tree.findIndex(node => node.draw === draw.number);
  for (let index = trace.tree.length - 1; index >= 0; index--) {
    const found = index < end ? unmarked.indexOf(key(trace.tree[index])) : -1;
    if (found >= 0) unmarked.splice(found, 1);
    byId("tree").children[index].classList.toggle("factor", found >= 0);
  }
  byId("tree").children[end]?.scrollIntoView({ block: "nearest" });
}

function showDraw(draw) {
  Object.assign(state, { draw, sample: 0, scenes: spacesOf(draw).map(space => buildScene(space, draw, trace.draws)) });
  const tab = ({ space }, index) => make("button", { onclick: () => showSpace(space.id) }, make("canvas", {}), (index ? "→ " : "") + space.name);
  byId("spaces").replaceChildren(...state.scenes.map(tab));
  byId("fate").replaceChildren(make("h3", {}, `#${draw.number} ${draw.label}`), ...draw.fate_lines.map(line => make("span", {}, line)));
  showMatrix("model-view", "Model-view: object → eye", draw.model_view, draw.model_view_calls);
  showMatrix("projection", "Projection: eye → clip", draw.projection, draw.projection_calls);
  markCurrent(byId("tree"), button => +button.value === draw.number);
  markFactors(draw);
  showBounds(draw);
  showSpace(state.space);
  paintThumbnails();
}

function treeRow(node) {
  const draw = trace.draws.find(draw => draw.number === node.draw);
  const text = draw ? `#${draw.number} ${draw.label}` : (node.stack && node.stack !== "model-view" ? node.stack + ": " : "") + node.call;
  const parts = [make("span", { title: text }, "│ ".repeat(node.depth) + text), make("small", { title: node.source?.file || "" }, node.place)];
  return draw ? make("button", { value: draw.number, onclick: () => showDraw(draw) }, ...parts) : make("div", {}, ...parts);
}

function findingCard({ title, call, place, cause, cure }) {
  const where = make("small", {}, [call, place].filter(Boolean).join("  ·  "));
  return make("article", {}, make("h3", {}, title), where, make("p", {}, cause), make("p", {}, make("b", {}, "Cure: "), cure));
}

function listen() {
  const view = byId("view");
  let last = null;
  view.onpointerdown = event => (last = event);
  window.onpointermove = event => {
    if (!last) return;
    state.view.yaw += (event.clientX - last.clientX) / 150;
    state.view.pitch = Math.max(-1.57, Math.min(1.57, state.view.pitch + (event.clientY - last.clientY) / 150));
    last = event;
    paintStage();
  };
  window.onpointerup = window.onpointercancel = () => last && ((last = null), paintThumbnails());
  view.onwheel = event => (event.preventDefault(), (state.view.zoom *= event.deltaY > 0 ? 0.88 : 1 / 0.88), paintStage());
  view.ondblclick = () => ((state.view = { ...START_VIEW }), paintStage(), paintThumbnails());
  window.onresize = () => (paintStage(), paintThumbnails());
  window.onkeydown = event => {
    const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key], down = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (event.altKey || !(across || down)) return;
    event.preventDefault();
    if (across) showSpace(state.scenes[state.scenes.indexOf(currentScene()) + across]?.space.id ?? state.space);
    else showDraw(trace.draws[trace.draws.indexOf(state.draw) + down] ?? state.draw);
  };
}

document.title = byId("title").textContent = trace.title || trace.command;
byId("summary").textContent = [trace.summary[0], trace.findings.length ? "" : "No findings"].filter(Boolean).join(" · ");
byId("frame").hidden = !trace.picture;
if (trace.picture) byId("picture").src = trace.picture;
byId("pixel").textContent = trace.pixel_lines.join("\n").trim().replace(/(\S) {2,}/g, "$1  ");
const remarkCard = remark => Object.assign(findingCard({ ...remark, title: "Remark: " + remark.title }), { className: "remark" });
byId("findings").append(...trace.findings.map(findingCard), ...trace.remarks.map(remarkCard));
byId("tree").append(...trace.tree.map(treeRow));
if (trace.call_count > trace.tree.length) byId("tree").append(make("div", {}, `… and ${trace.call_count - trace.tree.length} more calls`));

// A slide can link to one view, as in page.html#draw=2&space=ndc.
const link = new URLSearchParams(location.hash.slice(1)), wanted = +(link.get("draw") ?? trace.chosen);
const first = trace.draws.find(draw => draw.number === wanted) ?? trace.draws.find(draw => draw.samples.length) ?? trace.draws[0];
if (first) {
  state.space = link.get("space") ?? state.space;
  showDraw(first);
  listen();
} else {
  byId("space-name").textContent = "This frame draws nothing";
  byId("numbers").hidden = true;
}
