// Works the page's controls. It draws nothing: Markup.java has put every view in the page, most of them compressed.

/** @type {Map<Element, Map<string, string>>} By section, what the reader has chosen, the latest last. */
const chosen = new Map();

/** @type {Promise<void>} Unpacking takes a moment, so changes wait for one another. */
let settled = Promise.resolve();

/** @param {Element} view */
async function unpack(view) {
  if (!view.dataset.packed) return;
  const bytes = Uint8Array.from(atob(view.dataset.packed), (character) => character.charCodeAt(0));
  delete view.dataset.packed;
  view.innerHTML = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

/**
 * Shows, in each choice within a view, what agrees best with the reader's choices. A grid may have holes, so a later
 * choice outweighs all earlier ones, and what is on show breaks a tie.
 * @param {Element} parent
 * @param {[string, string][]} choices
 */
async function refresh(parent, choices) {
  await unpack(parent);
  for (const choice of parent.querySelectorAll(":scope > .choice")) {
    const views = [...choice.querySelectorAll(":scope > .view")];
    const when = (view) => JSON.parse(view.dataset.when);
    const shown = Object.entries(when(views.find((view) => !view.hidden)));
    const wishes = [...shown, ...choices];
    const scores = views.map(when).map((at) => wishes.reduce((sum, [name, value], i) => sum + (at[name] === value) * 2 ** i, 0));
    const best = views[scores.indexOf(Math.max(...scores))];
    await refresh(best, choices);
    views.forEach((view) => (view.hidden = view !== best));
    choice.querySelectorAll(":scope > .controls select").forEach((select) => (select.value = when(best)[select.name]));
  }
}

/**
 * @param {Element} within any element of a section
 * @param {Object<string, string>} changes
 */
function choose(within, changes) {
  const section = within.closest("details");
  const choices = chosen.get(section) ?? new Map();
  chosen.set(section, choices);
  for (const [name, value] of Object.entries(changes)) {
    choices.delete(name);
    choices.set(name, value);
  }
  settled = settled.then(() => refresh(section.querySelector(".view"), [...choices]));
  return settled;
}

/**
 * @param {string} name
 * @param {string} text
 */
function save(name, text) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([text])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

addEventListener("toggle", ({ target }) => target.open && choose(target, {}), true);
addEventListener("change", ({ target }) => choose(target, { [target.name]: target.value }));

addEventListener("click", async ({ target }) => {
  const mark = target.closest("[data-choices]");
  if (mark) {
    const section = mark.closest("details");
    await choose(mark, JSON.parse(mark.dataset.choices));
    section.querySelector("h3").scrollIntoView({ behavior: "smooth" });
  } else if (target.dataset.name) {
    const svg = () => `${new XMLSerializer().serializeToString(target.closest("figure").querySelector("svg"))}\n`;
    save(target.dataset.name, target.dataset.text ?? svg());
  }
});

addEventListener("pointermove", ({ target, clientX, clientY }) => {
  const tooltip = document.getElementById("tooltip");
  tooltip.textContent = target.closest?.("[data-tip]")?.dataset.tip ?? "";
  tooltip.hidden = !tooltip.textContent;
  const { width, height } = tooltip.getBoundingClientRect();
  tooltip.style.left = `${Math.max(0, Math.min(clientX + 14, innerWidth - width - 24))}px`;
  tooltip.style.top = `${Math.max(0, Math.min(clientY + 14, innerHeight - height - 8))}px`;
});
addEventListener("scroll", () => (document.getElementById("tooltip").hidden = true));
