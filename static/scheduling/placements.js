// Saves each press on the grid without leaving the page, and moves about the grid by keyboard.

const STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
const KEY_TOOLS = { f: "fixed", x: "forbidden", Delete: "free", Backspace: "free" };
// Presses go one at a time, so that each knows what the last one left in its cell.
let queue = Promise.resolve();

function press(cell, tool) {
  const form = cell.form;
  queue = queue.then(() => save(form, cell, tool));
}

async function save(form, cell, tool) {
  if (tool === "free" && cell.classList.contains("free")) return;
  const body = new URLSearchParams({ csrfmiddlewaretoken: form.csrfmiddlewaretoken.value, cell: cell.value, tool });
  try {
    const response = await fetch(form.action, { method: "POST", body, headers: { Accept: "application/json" } });
    const { saved, message, row } = await response.json();
    redraw(cell.closest("tr"), row);
    say(message, saved);
  } catch {
    say("That may not be saved: the server did not answer, or you were logged out. Reload the page.", false);
  }
}

// The buttons stay, so that focus and any waiting presses keep their place.
function redraw(row, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  if (!template.content.querySelector("th")) return;
  row.cells[0].replaceWith(template.content.querySelector("th"));
  for (const fresh of template.content.querySelectorAll(".cell")) {
    const cell = row.querySelector(`[value^="${fresh.value.replace(/\w+$/, "")}"]`);
    if (cell) Object.assign(cell, { value: fresh.value, className: fresh.className, innerHTML: fresh.innerHTML });
  }
}

function say(message, saved) {
  const status = document.getElementById("grid-status");
  status.className = `grid-status alert alert-${saved ? "success" : "danger"}`;
  status.textContent = message;
}

function oneTabStop(cell = document.querySelector(".cell")) {
  for (const other of document.querySelectorAll('.cell:not([tabindex="-1"])')) other.tabIndex = -1;
  if (cell) cell.tabIndex = 0;
}

document.addEventListener("click", (event) => {
  const cell = event.target.closest(".cell");
  if (!cell) return;
  event.preventDefault();
  press(cell, document.getElementById("tool-fix").checked !== event.shiftKey ? "fixed" : "forbidden");
});

document.addEventListener("keydown", (event) => {
  const cell = event.target.closest(".cell");
  const step = STEPS[event.key];
  const tool = KEY_TOOLS[event.key] ?? KEY_TOOLS[event.key?.toLowerCase()];
  if (!cell || !(step || tool) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  if (tool) return press(cell, tool);
  const row = cell.closest("tbody").rows[cell.closest("tr").sectionRowIndex + step[0]];
  row?.cells[cell.parentElement.cellIndex + step[1]]?.querySelector(".cell")?.focus();
});

document.addEventListener("focusin", (event) => event.target.matches(".cell") && oneTabStop(event.target));
document.addEventListener("htmx:afterSettle", () => oneTabStop());
oneTabStop();
