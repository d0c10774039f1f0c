// Small parts of the page that several modules use.

import { element, find } from "../page/dom.js";

const NOTICE_MS = 6000;
let noticeTimer;

/** Tells the user something. A problem stays until it is dismissed. */
export function notify(text, isProblem = false) {
  find("#notice p").textContent = text.replaceAll("`", "");
  find("#notice").className = isProblem ? "shown problem" : "shown";
  clearTimeout(noticeTimer);
  if (!isProblem) {
    noticeTimer = setTimeout(dismissNotice, NOTICE_MS);
  }
}

export function dismissNotice() {
  find("#notice").className = "";
  find("#notice p").textContent = "";
}

export function button(className, children, action) {
  const made = element("button", className, ...[children].flat());
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

export function onClick(selector, action) {
  find(selector).addEventListener("click", () => action());
}

/** The nodes of one of dasm's sentences, which has code between backticks. */
export function prose(text) {
  return text.split("`").map((part, i) => (i % 2 ? element("code", "", part) : part));
}

export function download(name, content) {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name.replace(/.*\//, "");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function base64Of(bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Lets a separator be dragged, or moved by the arrow keys. It sets a percentage in its parent. */
export function makeResizer(separator, property) {
  const isUpright = separator.getAttribute("aria-orientation") === "vertical";
  const set = (percent) => {
    const bounded = Math.round(Math.max(20, Math.min(85, percent)));
    separator.setAttribute("aria-valuenow", bounded);
    separator.parentElement.style.setProperty(property, `${bounded}%`);
  };
  separator.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    separator.setPointerCapture(event.pointerId);
  });
  separator.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (separator.hasPointerCapture(pointerId)) {
      const { left, top, width, height } = separator.parentElement.getBoundingClientRect();
      set(100 * (isUpright ? (clientX - left) / width : (clientY - top) / height));
    }
  });
  separator.addEventListener("keydown", ({ key }) => {
    const change = { ArrowLeft: -5, ArrowUp: -5, ArrowRight: 5, ArrowDown: 5 }[key] ?? 0;
    set(Number(separator.getAttribute("aria-valuenow")) + change);
  });
}
