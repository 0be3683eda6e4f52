// Follow a job, and take a dropped file. The pages work without this.
"use strict";

{
  const watched = document.querySelector("[data-watch]");
  let pause = 200;

  async function follow() {
    try {
      const answer = await fetch(location.href, { headers: { Accept: "text/html" } });
      const page = new DOMParser().parseFromString(await answer.text(), "text/html");
      const fresh = page.querySelector("[data-watch]");
      if (!fresh) return location.reload();
      if (fresh.innerHTML !== watched.innerHTML) watched.replaceChildren(...fresh.childNodes);
    } catch {
      // The service may be starting again: keep asking.
    }
    pause = Math.min(pause * 1.3, 1000);
    setTimeout(follow, pause);
  }
  if (watched) setTimeout(follow, pause);
}

for (const zone of document.querySelectorAll(".drop")) {
  const input = zone.querySelector("input[type=file]");
  const say = (text) => (zone.querySelector("[role=status]").textContent = text);
  zone.querySelector("button").hidden = true;
  input.addEventListener("dragenter", () => zone.classList.add("over"));
  for (const name of ["dragleave", "drop"]) {
    input.addEventListener(name, () => zone.classList.remove("over"));
  }
  input.addEventListener("change", () => {
    if (!input.files.length) return;
    if (input.files[0].size > Number(zone.dataset.limit)) return say(zone.dataset.tooLarge);
    say(zone.dataset.sending);
    input.form.requestSubmit();
  });
  addEventListener("pageshow", () => (say(""), (input.value = "")));
}

// A preview is true only of the options that it was made with.
for (const again of document.querySelectorAll("[data-when-changed]")) {
  again.hidden = true;
  again.closest("form").addEventListener("input", () => {
    again.hidden = false;
    for (const stale of document.querySelectorAll("[data-until-changed]")) stale.hidden = true;
  });
}
