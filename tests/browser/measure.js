// What the tests ask of a page, where asking element by element would be slow.
/* exported labelFaults, tableValues, idsOf, cutOff */
"use strict";

/**
 * A text's box holds its line's leading, which a neighbour may share.
 * @param {DOMRect} a
 * @param {DOMRect} b
 */
function overlap(a, b) {
    const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
    const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
    return across > 0.5 && down > 0.15 * Math.min(a.height, b.height);
}

/**
 * @param {DOMRect} box
 * @param {DOMRect} frame
 */
function within(box, frame) {
    return box.left >= frame.left && box.right <= frame.right &&
        box.top >= frame.top && box.bottom <= frame.bottom;
}

/** @returns {string[]} the labels that overlap or are clipped */
function labelFaults() {
    for (const details of document.querySelectorAll("details")) details.open = true;
    return [...document.querySelectorAll("svg")].flatMap((picture) => {
        const title = picture.getAttribute("aria-label");
        const frame = picture.getBoundingClientRect();
        const labels = [...picture.querySelectorAll("text")].filter((text) => text.textContent).map(
            (text) => ({ text: text.textContent, box: text.getBoundingClientRect() }));
        return labels.flatMap((label, i) => [
            ...(within(label.box, frame) ? [] : [`${title}: "${label.text}" is clipped`]),
            ...labels.slice(0, i).filter((other) => overlap(label.box, other.box)).map(
                (other) => `${title}: "${label.text}" overlaps "${other.text}"`)]);
    });
}

/**
 * @param {string} title
 * @returns {(string | number | null)[][]} the exact numbers and the texts of that table's rows
 */
function tableValues(title) {
    const captions = [...document.querySelectorAll("figcaption, summary")].filter(
        (caption) => (caption.textContent || "").replace(/ \(\d+ rows\)$/, "") === title);
    return captions.flatMap((caption) => caption.parentElement
        ? [...caption.parentElement.querySelectorAll("tbody tr")] : []).map(
        (row) => [...row.querySelectorAll("td")].map(
            (cell) => cell.dataset.value ? Number(cell.dataset.value) : cell.textContent));
}

/**
 * @param {string} selector
 * @returns {string[]} "TAG ID" for each such element
 */
function idsOf(selector) {
    return [...document.querySelectorAll(selector)].map(
        (element) => `${element.localName} ${element.getAttribute("data-id")}`);
}

/** @returns {string[]} the pictures and tables that reach past the side of the page */
function cutOff() {
    return [...document.querySelectorAll("svg, table")].filter(
        (element) => element.getBoundingClientRect().right > window.innerWidth + 1).map(
        (element) => element.getAttribute("aria-label") || element.textContent || "");
}
