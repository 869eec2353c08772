// Uses the page as a person would, and leaves what it saw in the document as JSON.
window.addEventListener("load", () => {
  const all = selector => [...document.querySelectorAll(selector)], text = selector => all(selector).map(element => element.textContent);
  const view = document.getElementById("view"), picture = document.getElementById("picture");
  const seen = { errors: [], title: text("h1")[0], first_space: text("h2")[0], findings: text("#findings h3") };
  window.addEventListener("error", event => seen.errors.push(event.message));

  const hasFrustum = () => new Uint32Array(view.getContext("2d").getImageData(0, 0, view.width, view.height).data.buffer).includes(0xff008add);
  const views = all("#spaces button").map(button => (button.click(), [view.toDataURL(), hasFrustum()]));
  seen.distinct_views = new Set(views.map(([pixels]) => pixels)).size;
  seen.has_frustum = views.map(([, found]) => found);

  const before = view.toDataURL();
  for (const [kind, clientX] of [["pointerdown", 600], ["pointermove", 700], ["pointerup", 700]])
    view.dispatchEvent(new PointerEvent(kind, { clientX, clientY: 300, bubbles: true }));
  seen.turns = view.toDataURL() !== before;

  seen.draws = all("#tree button").map(button => (button.click(), text("#fate h3")[0]));
  seen.picture = [picture.naturalWidth, picture.naturalHeight];
  seen.italics = all("i").length;
  seen.fetched = performance.getEntriesByType("resource").length;
  document.body.appendChild(document.createElement("xmp")).textContent = JSON.stringify(seen);
});
