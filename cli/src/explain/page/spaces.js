// The scene in each space, painted on a canvas. Matrices are lists of rows, and points are [x, y, z, w].

const MAX_OTHER_FACES = 9000;
const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map(bits => [1, 2, 4].map(bit => (bits & bit ? 1 : -1)));
const EDGES = CORNERS.flatMap((_, from) => [1, 2, 4].filter(bit => !(from & bit)).map(bit => [from, from | bit]));

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const apply = (matrix, point) => matrix.map(row => dot(row, point));
const divide = ([x, y, z, w]) => [x / w, y / w, z / w];
const minus = (a, b) => a.map((value, i) => value - b[i]);
const isPlace = point => point.every(Number.isFinite);
const colorOf = name => getComputedStyle(document.documentElement).getPropertyValue("--" + name).trim();

// All NaN if the matrix is singular.
function invert(matrix) {
  const rows = matrix.map((row, r) => [...row, ...row.map((_, c) => +(r === c))]);
  for (let c = 0; c < 4; c++) {
    const best = rows.reduce((best, row, r) => (r > c && Math.abs(row[c]) > Math.abs(rows[best][c]) ? r : best), c);
    [rows[c], rows[best]] = [rows[best], rows[c]];
    const unit = rows[c].map(value => value / (rows[c][c] || NaN));
    rows.forEach((row, r) => (rows[r] = r === c ? unit : row.map((value, i) => value - row[c] * unit[i])));
  }
  return rows.map(row => row.slice(4));
}

// Each has `from`, which takes an eye-space point there. Those after the projection have z pointing into the screen.
function spacesOf(draw) {
  const undoing = matrix => (inverse => eye => divide(apply(inverse, eye)))(invert(matrix));
  const clip = eye => apply(draw.projection, eye);
  const ndc = eye => (point => (point[3] > 0 ? divide(point) : [NaN, NaN, NaN]))(clip(eye));
  const [left, bottom, width, height] = draw.viewport, depth = Math.min(width, height) / 2;
  const toWindow = ([x, y, z]) => [left + ((x + 1) * width) / 2, bottom + ((y + 1) * height) / 2, ((z + 1) * depth) / 2];
  return [
    { id: "object", name: "Object", from: undoing(draw.model_view), note: "The vertices as the program gives them." },
    draw.view && { id: "world", name: "World", from: undoing(draw.view), note: "Modelling has placed the objects, and gluLookAt the camera." },
    { id: "eye", name: "Eye", from: divide, note: "After the model-view matrix. The camera is at the origin and looks along −z." },
    { id: "clip", name: "Clip", from: eye => clip(eye).slice(0, 3), isProjected: true, note: "After the projection matrix. A point is in view if x, y and z lie between −w and w." },
    { id: "ndc", name: "NDC", from: ndc, isProjected: true, isBox: true, note: "After the division by w. The view volume is a cube from −1 to 1, and far things have shrunk." },
    { id: "window", name: "Window", from: eye => toWindow(ndc(eye)), isProjected: true, isBox: true, note: "After the viewport: pixels from the bottom left, and a depth from 0 to 1." },
  ].filter(Boolean);
}

function sphereAround(points) {
  const places = points.filter(isPlace);
  if (!places.length) return { center: [0, 0, 0], radius: 1 };
  const extreme = pick => [0, 1, 2].map(axis => places.reduce((most, point) => pick(most, point[axis]), places[0][axis]));
  const most = extreme(Math.max), center = extreme(Math.min).map((least, axis) => (least + most[axis]) / 2);
  return { center, radius: places.reduce((radius, point) => Math.max(radius, Math.hypot(...minus(point, center))), 0) || 1 };
}

// The selected draw among those that share its camera, with the view volume.
function buildScene(space, draw, draws) {
  const place = (owner, point) =>
    space.id === "object" && owner === draw ? point : space.from(apply(owner.model_view, [...point, 1]));
  const facesOf = owner => owner.mesh.faces.map(([fate, hidden, corners]) =>
    ({ fate: owner === draw ? fate : "other", hidden, corners: corners.map(corner => place(owner, corner)) }));
  const camera = owner => JSON.stringify([owner.projection, owner.viewport]);
  const own = facesOf(draw);
  const neighbours = draws.filter(owner => space.id !== "object" && owner !== draw && camera(owner) === camera(draw));
  const others = neighbours.flatMap(facesOf), step = Math.ceil(others.length / MAX_OTHER_FACES);
  const faces = [...own, ...others.filter((_, index) => index % step === 0)].filter(face => face.corners.every(isPlace));

  const toEye = invert(draw.projection), isPerspective = draw.projection[3].slice(0, 3).some(Boolean);
  // Just short of the far plane, which may be at infinity.
  const volume = CORNERS.map(([x, y, z]) => space.from([...divide(apply(toEye, [x, y, Math.min(z, 1 - 1e-6), 1])), 1]));
  const eye = isPerspective && !space.isBox ? space.from([0, 0, 0, 1]) : [NaN];
  const subject = own.flatMap(face => face.corners);
  let sphere = sphereAround(space.id === "object" ? [...subject, [0, 0, 0]] : space.isBox ? volume : [...subject, eye, ...volume.slice(0, 4)]);
  if (space.id !== "object" && !space.isBox) {
    const whole = sphereAround([...subject, eye, ...volume]);
    sphere = whole.radius < 3.3 * sphere.radius ? whole : { ...sphere, radius: 1.15 * sphere.radius };
  }
  return { space, faces, volume, eye, ...sphere, place: point => place(draw, point) };
}

// Fills triangles through a depth buffer, which a canvas lacks, with `density` pixels to each of the pen's units.
function paintSolids(pen, triangles, size, density) {
  const [width, height] = size.map(side => Math.ceil(side * density));
  if (!triangles.length || !width || !height) return;
  const image = new ImageData(width, height), pixels = new Uint32Array(image.data.buffer);
  const depths = new Float32Array(width * height);
  for (const { corners, hidden, color } of triangles) {
    const points = corners.map(corner => corner.map(value => value * density)), [a, b, c] = points;
    const [u, v] = [minus(b, a), minus(c, a)];
    const normal = [0, 1, 2].map(i => u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]);
    if (!normal[2]) continue;
    const light = 0.62 + 0.48 * Math.abs(dot(normal, [-0.3, -0.6, 0.74]) / Math.hypot(...normal));
    const channel = (at, share) => Math.min(255, parseInt(color.substr(1 + 2 * at, 2), 16) * light * share) << (8 * at);
    const [fill, ink] = [1, 0.72].map(share => channel(0, share) | channel(1, share) | channel(2, share) | 0xff000000);
    // Each edge as the distance from it, which is positive inside, and the width of its outline.
    const [p, q, r] = points.map(([x, y], k) => {
      const [dx, dy] = minus(points[(k + 1) % 3], points[k]), unit = Math.sign(normal[2]) / Math.hypot(dx, dy);
      return [-dy * unit, dx * unit, (dy * x - dx * y) * unit, hidden >> k & 1 ? -1 : 0.6];
    });
    const span = (axis, limit) => [Math.max(0, Math.floor(Math.min(a[axis], b[axis], c[axis]))), Math.min(limit - 1, Math.max(a[axis], b[axis], c[axis]))];
    const [[left, right], [top, bottom]] = [span(0, width), span(1, height)];
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const fromP = p[0] * x + p[1] * y + p[2], fromQ = q[0] * x + q[1] * y + q[2], fromR = r[0] * x + r[1] * y + r[2];
        if (fromP < -1e-6 || fromQ < -1e-6 || fromR < -1e-6) continue;
        const at = y * width + x, depth = a[2] - (normal[0] * (x - a[0]) + normal[1] * (y - a[1])) / normal[2];
        if (pixels[at] && depth <= depths[at]) continue;
        depths[at] = depth;
        pixels[at] = fromP < p[3] || fromQ < q[3] || fromR < r[3] ? ink : fill;
      }
    }
  }
  const layer = Object.assign(document.createElement("canvas"), { width, height });
  layer.getContext("2d").putImageData(image, 0, 0);
  pen.drawImage(layer, 0, 0, width / density, height / density);
}

// `sample` is the vertex to mark. Without one the picture is a thumbnail, and has no labels.
function paint(canvas, scene, { yaw, pitch, zoom }, sample) {
  const ratio = window.devicePixelRatio || 1, { clientWidth: width, clientHeight: height } = canvas;
  [canvas.width, canvas.height] = [width * ratio, height * ratio];
  const pen = canvas.getContext("2d"), rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const scale = (zoom * (scene.space.isBox || scene.space.id === "object" ? 0.5 : 0.56) * Math.min(width, height)) / scene.radius, weight = sample ? rem / 12 : 0.6;
  const [cy, sy, cp, sp] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  const turn = [[cy, 0, sy], [sp * sy, cp, -sp * cy], [-cp * sy, sp, cp * cy]];
  if (scene.space.isProjected) turn.forEach(row => (row[2] = -row[2]));
  const toScreen = point => {
    const [x, y, z] = apply(turn, minus(point, scene.center));
    return [width / 2 + x * scale, height / 2 - y * scale, z * scale];
  };
  const trace = points => (pen.beginPath(), points.forEach(([x, y]) => pen.lineTo(x, y)));
  const line = (from, to, color, thickness) => {
    trace([from, to].map(toScreen));
    Object.assign(pen, { strokeStyle: color, lineWidth: thickness * weight }).stroke();
  };
  const label = (point, text, color, radius = 0) => {
    const [x, y] = toScreen(point), rise = text === "camera" ? -1.3 : 0.35;
    Object.assign(pen, { fillStyle: color, strokeStyle: "#fff", lineWidth: 4 }).beginPath();
    pen.arc(x, y, radius * weight, 0, 2 * Math.PI);
    pen.fill();
    if (sample) for (const how of ["strokeText", "fillText"]) pen[how](text, x + (rise < 0 ? -3.4 : 0.45) * rem, y - rise * rem);
  };
  pen.scale(ratio, ratio);
  Object.assign(pen, { font: `bold ${rem}px system-ui, sans-serif`, lineJoin: "round", lineCap: "round" });

  const colors = Object.fromEntries(["rasterized", "clipped", "culled", "other", "frustum", "ink"].map(name => [name, colorOf(name)]));
  const faces = scene.faces.map(face => ({ ...face, corners: face.corners.map(toScreen) }));
  const colorFor = face => colors[face.fate] || colors.clipped;
  const triangles = faces.filter(face => face.corners.length === 3).map(face => ({ ...face, color: colorFor(face) }));
  for (const [isOther, opacity] of [[true, 0.5], [false, 0.9]]) {
    pen.globalAlpha = opacity;
    paintSolids(pen, triangles.filter(face => (face.fate === "other") === isOther), [width, height], Math.max(ratio, 1.5));
  }
  pen.globalAlpha = 1;
  for (const face of faces.filter(face => face.corners.length < 3)) {
    trace(face.corners.length === 2 ? face.corners : [face.corners[0], face.corners[0].map(value => value + 0.01)]);
    const thickness = (face.fate === "other" ? 0.8 : 1.8) * (face.corners.length === 1 ? 2.5 : 1);
    Object.assign(pen, { strokeStyle: colorFor(face), lineWidth: thickness * weight }).stroke();
  }

  if (scene.space.id !== "object" && scene.volume.every(isPlace)) {
    trace([0, 1, 3, 2].map(corner => toScreen(scene.volume[corner])));
    Object.assign(pen, { fillStyle: colors.frustum + "28" }).fill();
    EDGES.forEach(([from, to]) => line(scene.volume[from], scene.volume[to], colors.frustum, 1.5));
    label(scene.volume[2], "near", colors.frustum);
    label(scene.volume[7], "far", colors.frustum);
    if (isPlace(scene.eye)) {
      scene.volume.slice(0, 4).forEach(corner => line(scene.eye, corner, colors.frustum, 0.6));
      label(scene.eye, scene.space.isProjected ? "" : "camera", colors.ink, 4);
    }
  }
  ["#d2322d", "#1d9146", "#2456d6"].forEach((color, axis) => {
    const tip = [0, 1, 2].map(i => (i === axis ? (scene.space.id === "object" ? 0.85 : 0.45) * scene.radius : 0));
    line([0, 0, 0], tip, color, 1.4);
    label(tip, "xyz"[axis], color);
  });
  if (sample?.object) label(scene.place(divide(sample.object)), "v", colors.ink, 4.5);
}
