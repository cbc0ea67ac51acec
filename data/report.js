// Lights up all that has the data-id of what is pointed at, focused or clicked, within its design.
"use strict";

/** @type {Map<string, Element[]>} */
const groups = new Map();
/** @type {{pointed: string, chosen: string}} */
const keys = { pointed: "", chosen: "" };
/** @type {Element[]} */
let lit = [];

/**
 * @param {EventTarget | null} target
 * @returns {string} the design and id that it stands for, or "" if none
 */
function keyOf(target) {
    const owner = target instanceof Element ? target.closest("[data-id]") : null;
    if (!owner) return "";
    const design = owner.closest("[data-design]");
    return `${design ? design.getAttribute("data-design") : ""} ${owner.getAttribute("data-id")}`;
}

/**
 * @param {"pointed" | "chosen"} how
 * @param {EventTarget | null} target
 */
function light(how, target) {
    keys[how] = keyOf(target);
    for (const element of lit) element.classList.remove("lit");
    lit = [...(groups.get(keys.pointed) || []), ...(groups.get(keys.chosen) || [])];
    for (const element of lit) element.classList.add("lit");
}

for (const element of document.querySelectorAll("[data-id]")) {
    const key = keyOf(element);
    const group = groups.get(key) || [];
    group.push(element);
    groups.set(key, group);
    if (element instanceof HTMLTableRowElement) element.tabIndex = 0;
}

document.addEventListener("pointerover", (event) => light("pointed", event.target));
document.documentElement.addEventListener("pointerleave", () => light("pointed", null));
document.addEventListener("focusin", (event) => light("chosen", event.target));
document.addEventListener("click", (event) => light("chosen", event.target));
document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") light("chosen", null);
});

// Older browsers ignore the style that unfolds everything on paper.
window.addEventListener("beforeprint", () => {
    for (const details of document.querySelectorAll("details")) details.open = true;
});
