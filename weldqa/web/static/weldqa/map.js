// Zoom, pan and place markers. Places are sent in per cent of the page.
import { reloaded, say, send, words } from "./api.js";

const map = document.getElementById("map"), svg = map.querySelector("svg"), box = svg.viewBox.baseVal;
const whole = { x: 0, y: 0, width: box.width, height: box.height };
const placing = document.getElementById("placing"), number = document.getElementById("number");
const fingers = new Map();
let held = null, moved = false;

const pointOf = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
const share = (value, of) => Math.min(100, Math.max(0, Math.round((value / of) * 1e4) / 100));
const spread = ([a, b]) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

function zoom(by, about = { x: box.x + box.width / 2, y: box.y + box.height / 2 }) {
  by = Math.min(Math.max(by, 30 / box.width), 1500 / box.width);
  const [x, y] = [about.x - (about.x - box.x) * by, about.y - (about.y - box.y) * by];
  Object.assign(box, { x, y, width: box.width * by, height: box.height * by });
}

async function place(weld, at, label) {
  const body = { weld, page: map.dataset.page, x: share(at.x, whole.width), y: share(at.y, whole.height) };
  if (label) Object.assign(body, { label_x: share(label.x, whole.width), label_y: share(label.y, whole.height) });
  let failure = null;
  await send("POST", map.dataset.place, body).catch((error) => (failure = error));
  const page = await reloaded();
  for (const id of ["pins", "numbers"]) document.getElementById(id).replaceWith(page.getElementById(id));
  if (!failure && !label) number.value = page.getElementById("number").value;
  say(failure?.message ?? words("placed", weld), Boolean(failure));
}

function drag(pin, isLabel, to) {
  const line = pin.querySelector("line"), end = isLabel ? 2 : 1;
  line.setAttribute(`x${end}`, to.x);
  line.setAttribute(`y${end}`, to.y);
  if (isLabel) return pin.querySelector(".label").setAttribute("transform", `translate(${to.x} ${to.y})`);
  pin.querySelector("circle").setAttribute("cx", to.x);
  pin.querySelector("circle").setAttribute("cy", to.y);
}

svg.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(event.deltaY > 0 ? 1.15 : 0.87, pointOf(event));
});
svg.addEventListener("pointerdown", (event) => {
  fingers.set(event.pointerId, event);
  const pin = placing?.checked ? event.target.closest(".pin") : null;
  held = { event, point: pointOf(event), pin, isLabel: Boolean(event.target.closest(".label")) };
  moved = fingers.size > 1;
});
addEventListener("pointermove", (event) => {
  if (!fingers.has(event.pointerId)) return;
  const before = [...fingers.values()], at = pointOf(event);
  fingers.set(event.pointerId, event);
  if (fingers.size === 2) return zoom(spread(before) / spread([...fingers.values()]), at);
  if (!held || !(moved ||= spread([event, held.event]) > 4)) return;
  if (held.pin) drag(held.pin, held.isLabel, at);
  else Object.assign(box, { x: box.x + held.point.x - at.x, y: box.y + held.point.y - at.y });
});
addEventListener("pointercancel", (event) => fingers.delete(event.pointerId));
addEventListener("pointerup", (event) => {
  if (fingers.delete(event.pointerId) && held && placing?.checked) {
    const line = held.pin?.querySelector("line");
    const end = (n) => ({ x: line[`x${n}`].baseVal.value, y: line[`y${n}`].baseVal.value });
    if (held.pin && moved) place(held.pin.dataset.weld, end(1), end(2));
    else if (!held.pin && !moved) place(number.value, held.point);
  }
  held = null;
});
svg.addEventListener("click", (event) => moved && event.preventDefault());
svg.addEventListener("dragstart", (event) => event.preventDefault());
for (const button of map.querySelectorAll("[data-zoom]")) {
  button.addEventListener("click", () => (+button.dataset.zoom ? zoom(+button.dataset.zoom) : Object.assign(box, whole)));
}
