// Keeps the advice beside the record form in step with what is typed.
"use strict";

const PAUSE_MS = 250;
const form = document.querySelector("[data-advice]");
const advice = document.getElementById("advice");
let timer, request;

async function refresh() {
  const { signal } = (request = new AbortController());
  const body = new URLSearchParams(new FormData(form));
  try {
    const response = await fetch(form.dataset.advice, { method: "POST", body, signal });
    if (!response.ok) throw new Error(response.statusText);
    const html = await response.text();
    if (!signal.aborted) replace(html);
  } catch {
    if (!signal.aborted) advice.textContent = advice.dataset.failed;
  }
}

// The server has escaped the fragment. Ticks and focus made while it travelled are carried over.
function replace(html) {
  const ticks = new Map([...advice.querySelectorAll("input")].map((box) => [box.id, box.checked]));
  const focused = advice.contains(document.activeElement) && document.activeElement.id;
  advice.innerHTML = html;
  for (const box of advice.querySelectorAll("input")) box.checked = ticks.get(box.id) ?? box.checked;
  if (focused) (document.getElementById(focused) ?? form.elements.name).focus();
}

function changed() {
  clearTimeout(timer);
  request?.abort();
  timer = setTimeout(refresh, PAUSE_MS);
}

form.addEventListener("input", (event) => advice.contains(event.target) || changed());

advice.addEventListener("click", ({ target }) => {
  if (!target.dataset.proposal) return;
  const { variants = [], ...boxes } = JSON.parse(target.dataset.proposal);
  for (const [name, value] of Object.entries(boxes)) form.elements[name].value = value;
  const lines = [...form.elements.variants.value.split("\n"), ...variants].filter((line) => line.trim());
  form.elements.variants.value = [...new Set(lines)].join("\n");
  form.elements.name.focus();
  changed();
});

// Without scripts, each table of details takes one new row at each saving.
for (const button of form.querySelectorAll("[data-another]")) {
  button.hidden = false;
  const blank = button.previousElementSibling.cloneNode(true);
  let added = 0;
  button.addEventListener("click", () => {
    const row = blank.cloneNode(true);
    added += 1;
    for (const cell of row.elements) cell.name = cell.name.replace(/\d+/, (at) => Number(at) + added);
    button.before(row);
    row.querySelector("label > *").focus();
  });
}
