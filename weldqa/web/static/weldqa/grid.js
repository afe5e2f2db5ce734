// Typing in a list. Changes are sent one after another, each with the version that its row showed.
import { reloaded, say, send, words } from "./api.js";

const results = document.getElementById("results"), many = document.getElementById("many");
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const rowOf = (page, id) => page.querySelector(`tr[data-id="${id}"]`);
const headerOf = (name) => [...many.elements.column.options].find((each) => each.value === name)?.text ?? name;
let queue = Promise.resolve();

function beside(cell, [down, right]) {
  const rows = [...cell.closest("tbody").rows], row = rows[rows.indexOf(cell.parentElement) + down];
  const found = row?.cells[cell.cellIndex + right];
  return found?.dataset.name ? found : cell;
}

// Cells are kept, so that the focus and whatever is being typed stay where they are.
async function refresh(saved) {
  const page = await reloaded();
  for (const row of results.querySelectorAll("tr[data-id]")) {
    const freshRow = rowOf(page, row.dataset.id);
    // Another row may have changed with these, as a repair does with its weld's drawing.
    const hasFollowed = freshRow && freshRow.dataset.version !== row.dataset.version && !row.querySelector(".saving, .unsaved, td > input:not(.tick)");
    if (hasFollowed) row.dataset.version = freshRow.dataset.version;
    if (!freshRow || !(hasFollowed || saved.includes(row))) continue;
    [...freshRow.cells].forEach((fresh, index) => {
      const cell = row.cells[index];
      if (index === 0 || cell.matches(".saving, .unsaved") || cell.querySelector("input")) return;
      cell.replaceChildren(...fresh.childNodes);
      if (cell.dataset.name) cell.dataset.text = fresh.dataset.text;
    });
  }
}

function change(rows, name, text, cell) {
  cell?.classList.add("saving");
  queue = queue.then(async () => {
    const reason = many.elements.reason.value || undefined;
    const body = rows.map((row) => ({ id: +row.dataset.id, version: +row.dataset.version, reason, [name]: text }));
    try {
      (await send("PATCH", many.dataset.api, body, headerOf)).forEach((saved, at) => (rows[at].dataset.version = saved.version));
      cell?.classList.remove("saving", "unsaved");
      await refresh(rows);
      const left = results.querySelector(".unsaved");
      say(words(left ? "some-left" : rows.length === 1 ? "saved" : "saved-many", rows.length), Boolean(left));
    } catch (error) {
      cell?.classList.remove("saving");
      cell?.classList.add("unsaved");
      say(words("refused", error.message), true);
    }
  });
}

function enter(cell, text) {
  cell.textContent = text;
  if (text !== cell.dataset.text || cell.matches(".unsaved")) change([cell.parentElement], cell.dataset.name, text, cell);
  cell.dataset.text = text;
}

function edit(cell, text) {
  const before = [...cell.childNodes], input = Object.assign(document.createElement("input"), { value: text });
  input.ariaLabel = headerOf(cell.dataset.name);
  cell.replaceChildren(input);
  input.focus();
  input.onblur = () => {
    input.onblur = null;
    enter(cell, input.value);
  };
  input.onkeydown = (event) => {
    const step = { Enter: [1, 0], Tab: [0, event.shiftKey ? -1 : 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key];
    if (event.key === "Escape") {
      input.onblur = null;
      cell.replaceChildren(...before);
      cell.focus();
    } else if (step) {
      event.preventDefault();
      beside(cell, step).focus();
    }
    event.stopPropagation();
  };
}

results.addEventListener("keydown", (event) => {
  const cell = event.target, { key } = event;
  if (!cell.dataset.name) return;
  if (STEPS[key]) beside(cell, STEPS[key]).focus();
  else if (key === "Enter" || key === "F2") edit(cell, cell.dataset.text);
  else if (key === "Delete") enter(cell, "");
  else if (key === "d" && (event.ctrlKey || event.metaKey)) enter(cell, beside(cell, STEPS.ArrowUp).dataset.text);
  else if (key.length === 1 && !event.ctrlKey && !event.metaKey) edit(cell, key);
  else return;
  event.preventDefault();
});
results.addEventListener("dblclick", ({ target }) => target.dataset.name && edit(target, target.dataset.text));
results.addEventListener("change", ({ target }) => {
  if (target.id === "all") for (const each of results.querySelectorAll(".tick")) each.checked = target.checked;
});
many.addEventListener("submit", (event) => {
  event.preventDefault();
  const rows = [...results.querySelectorAll("tr:has(.tick:checked)")];
  if (rows.length) change(rows, many.elements.column.value, many.elements.text.value);
  else say(words("none-ticked"), true);
});
addEventListener("beforeunload", (event) => results.querySelector(".saving, .unsaved") && event.preventDefault());

// Tab reaches the grid through its first cell.
const opened = () => results.querySelector("td[data-name]")?.setAttribute("tabindex", "0");
results.addEventListener("htmx:afterSettle", opened);
opened();
