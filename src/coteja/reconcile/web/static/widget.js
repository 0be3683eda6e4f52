// Turns each <input data-coteja> into a combobox of the authority file that served this script.
(() => {
  "use strict";

  const script = document.currentScript;
  const service = new URL("..", script.src);
  const PAUSE_MS = 120;
  const LIMIT = 8;
  const PHRASES = {}; // by language: the service fills them in as it sends this file
  const attached = new WeakSet();
  let lists = 0;

  function element(tag, properties, ...children) {
    const { role, ...others } = properties;
    const made = Object.assign(document.createElement(tag), others);
    if (role) made.setAttribute("role", role);
    made.append(...children); // strings become text, never markup
    return made;
  }

  function address(path, parameters) {
    const url = new URL(path, service);
    url.search = new URLSearchParams(parameters);
    return url;
  }

  // The form's own field of that name, or a new hidden one.
  function idField(input) {
    const beside = input.name && input.name.replace(/(\](\[\d*\])*|\[\d*\])?$/, (end) => `_id${end}`);
    const name = input.dataset.cotejaId ?? beside;
    if (!name) return null;
    const own = [...(input.form ?? document).querySelectorAll("input")].find(
      (field) => (field.name === name || field.id === name) && !attached.has(field),
    );
    const field = own ?? element("input", { type: "hidden", name });
    if (!own) input.after(field);
    attached.add(field); // repeated fields, such as autor[], each get their own
    return field;
  }

  class Combobox {
    constructor(input) {
      this.input = input;
      this.idField = idField(input);
      const wanted = (input.closest("[lang]")?.lang ?? navigator.language).toLowerCase().split("-")[0];
      this.language = Object.hasOwn(PHRASES, wanted) ? wanted : "es";
      this.phrases = PHRASES[this.language];
      this.list = element("div", { id: `coteja-list-${++lists}`, className: "coteja-list", role: "listbox" });
      this.list.setAttribute("aria-label", this.phrases.list);
      this.list.tabIndex = -1;
      this.list.popover = "manual"; // the top layer, which no ancestor can clip
      this.status = element("span", { className: "coteja-status", role: "status" });
      (input.closest("label") ?? input).after(this.list, this.status);
      input.autocomplete = "off";
      input.setAttribute("role", "combobox");
      input.setAttribute("aria-autocomplete", "list");
      input.setAttribute("aria-controls", this.list.id);
      this.close();
      this.listen();
    }

    listen() {
      const { input } = this;
      input.addEventListener("input", () => this.choosing || this.typed());
      input.addEventListener("keydown", (event) => this.pressed(event));
      input.addEventListener("blur", () => this.close());
      // Back from creating the record: offer it.
      input.addEventListener("focus", () => this.creating && this.search());
      input.form?.addEventListener("reset", () => this.setId(this.initialId));
      this.initialId = this.idField?.value ?? "";
      this.list.addEventListener("mousedown", (event) => event.preventDefault());
      for (const type of ["scroll", "resize"]) {
        addEventListener(type, () => this.list.hidden || this.place(), true);
      }
    }

    typed() {
      this.setId("");
      this.forget();
      this.highlight(-1);
      if (this.input.value.trim()) this.timer = setTimeout(() => this.search(), PAUSE_MS);
      else this.close();
    }

    // Abandons the question in flight, so that its answer can never replace a newer one.
    forget() {
      clearTimeout(this.timer);
      this.request?.abort();
    }

    async search() {
      this.forget();
      const { signal } = (this.request = new AbortController());
      const types = this.input.dataset.coteja.split(/[\s,]+/).filter(Boolean);
      const q = this.input.value.trim();
      const asked = { q, type: types.join(), limit: LIMIT, lang: this.language };
      try {
        const response = await fetch(address("api/autocomplete", asked), { signal });
        if (!response.ok) throw new Error(response.statusText);
        const { results } = await response.json();
        if (!signal.aborted) this.offer(results, q, types);
      } catch {
        // No offer to create: a failed search does not mean that the name is missing.
        if (!signal.aborted) this.show([], this.phrases.failed);
      }
    }

    offer(results, q, types) {
      const options = results.map((record) => {
        const variant = record.matched_name !== record.name && this.phrases.variant + record.matched_name;
        const detail = [record.description, variant].filter(Boolean).join(" · ");
        return element("div", { onclick: () => this.choose(record) }, record.name, element("small", {}, detail));
      });
      if (this.input.dataset.cotejaCreate !== "false") {
        const onclick = () => this.create(q, types.length === 1 ? types[0] : "");
        options.push(element("div", { className: "coteja-create", onclick }, this.phrases.create));
      }
      this.show(options, results.length ? this.phrases.found + results.length : this.phrases.none);
    }

    show(options, message) {
      this.options = options;
      const rows = options.length ? options : [element("div", { ariaDisabled: "true" }, message)];
      rows.forEach((row, index) => {
        row.id = `${this.list.id}-${index}`;
        row.setAttribute("role", "option");
      });
      this.list.replaceChildren(...rows);
      this.status.textContent = message;
      this.highlight(-1);
      this.toggle(true);
      this.place();
    }

    place() {
      const box = this.input.getBoundingClientRect();
      const below = innerHeight - box.bottom;
      const upwards = below < 180 && box.top > below;
      Object.assign(this.list.style, {
        left: `${box.left}px`,
        width: `${Math.min(Math.max(box.width, 320), innerWidth - box.left - 8)}px`,
        top: upwards ? "auto" : `${box.bottom + 3}px`,
        bottom: upwards ? `${innerHeight - box.top + 3}px` : "auto",
        maxHeight: `${(upwards ? box.top : below) - 12}px`,
      });
    }

    toggle(open) {
      this.list.hidden = !open;
      this.list.togglePopover?.(open);
      this.input.setAttribute("aria-expanded", open);
    }

    close() {
      this.forget();
      this.options = [];
      this.highlight(-1);
      this.toggle(false);
    }

    highlight(index) {
      this.active = index;
      this.options.forEach((option, at) => option.setAttribute("aria-selected", at === index));
      const option = this.options[index];
      if (option) this.input.setAttribute("aria-activedescendant", option.id);
      else this.input.removeAttribute("aria-activedescendant");
      option?.scrollIntoView({ block: "nearest" });
    }

    pressed(event) {
      const count = this.options.length;
      if (event.isComposing) return;
      if (event.key === "ArrowDown" && count) this.highlight((this.active + 1) % count);
      else if (event.key === "ArrowUp" && count) this.highlight((this.active > 0 ? this.active : count) - 1);
      else if (event.key === "ArrowDown" && this.input.value.trim()) this.search();
      else if (event.key === "Enter" && this.active >= 0) this.options[this.active].click();
      else if (event.key === "Escape" && !this.list.hidden) this.close();
      else return;
      event.preventDefault();
    }

    choose(record) {
      this.close();
      this.creating = false;
      // Through the prototype, or frameworks that watch `value` would miss the change.
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(this.input, record.name);
      this.setId(record.id);
      this.choosing = true;
      for (const type of ["input", "change"]) this.input.dispatchEvent(new Event(type, { bubbles: true }));
      this.choosing = false;
      this.input.dispatchEvent(new CustomEvent("coteja:select", { detail: record, bubbles: true }));
    }

    create(name, type) {
      this.close();
      this.creating = true;
      open(address("new", { name, type }), "_blank", "noopener");
    }

    setId(id) {
      if (!this.idField || this.idField.value === id) return;
      this.idField.value = id;
      this.idField.dispatchEvent(new Event("change", { bubbles: true }));
    }
  }

  function attach(input) {
    if (!input.matches?.("input[data-coteja]") || attached.has(input)) return;
    attached.add(input);
    new Combobox(input);
  }

  function start() {
    document.head.append(element("link", { rel: "stylesheet", href: new URL("widget.css", script.src) }));
    document.querySelectorAll("input[data-coteja]").forEach(attach);
    document.addEventListener("focusin", (event) => attach(event.target)); // fields added later
  }

  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
})();
