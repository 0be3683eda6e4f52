// A list that is worked through by keyboard: the arrows choose a row, and a key presses the
// control that names it in `data-key`, in that row or else outside the list.
"use strict";

{
  const rows = [...document.querySelectorAll("[data-rows] > li")];
  const ticks = rows.flatMap((row) => [...row.querySelectorAll(":scope > [type=checkbox]")]);
  const all = document.querySelector("[data-tick-all]");
  let current = 0;
  let edited = false; // a corrected heading lives only in this page until it is created
  let leaving = false; // until the next page arrives, a second key would act on the same row

  function choose(position, move = true) {
    current = Math.max(0, Math.min(position, rows.length - 1));
    rows.forEach((row, at) => row.classList.toggle("current", at === current));
    if (move) rows[current]?.focus({ preventScroll: true });
    if (move) rows[current]?.scrollIntoView({ block: "nearest" });
  }

  function count() {
    const ticked = ticks.filter((tick) => tick.checked).length;
    for (const button of document.querySelectorAll("[data-needs-ticks]")) button.disabled = !ticked;
    if (all) all.checked = ticked > 0 && ticked === ticks.length;
    if (all) all.indeterminate = ticked > 0 && ticked < ticks.length;
  }

  if (all) all.closest("label").hidden = false;
  all?.addEventListener("change", () => ticks.forEach((tick) => (tick.checked = all.checked)));
  addEventListener("change", count);
  addEventListener("input", ({ target }) => {
    if (!target.closest(".proposal")) return;
    target.closest("li").querySelector("[type=checkbox]").checked = edited = true;
    count();
  });
  addEventListener("beforeunload", (event) => edited && !leaving && event.preventDefault());
  addEventListener("submit", () => (leaving = true));
  addEventListener("pageshow", () => ((leaving = false), count()));
  rows.forEach((row, at) => row.addEventListener("focusin", () => choose(at, false)));

  addEventListener("keydown", (event) => {
    const typing = event.target.closest("input:not([type=checkbox]), select, textarea");
    if (leaving || typing || event.ctrlKey || event.metaKey || event.altKey) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const named = `[data-key="${CSS.escape(event.key.toUpperCase())}"]`;
    const control =
      rows[current]?.querySelector(named) ?? document.querySelector(`.key-bar ${named}`);
    if (step && rows.length) choose(current + step);
    else if (control && !event.repeat) control.click();
    else return;
    event.preventDefault();
  });

  const at = Number(new URLSearchParams(location.search).get("at")) || 0;
  choose(at, at > 0);
  count();
}
