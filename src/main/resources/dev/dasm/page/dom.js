// All that a program wrote enters the page through these, and so only ever as text.

export function find(selector) {
  return document.querySelector(selector);
}

/** Makes an element. Its children are elements and strings. */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Scrolls only if a row is within `margin` rows of an edge, so text stands still through a loop. */
export function scrollToShow(body, row, margin) {
  const { top, height } = row.getBoundingClientRect();
  const offset = top - body.getBoundingClientRect().top;
  if (offset < margin * height || offset > body.clientHeight - (margin + 1) * height) {
    body.scrollTop += offset - (body.clientHeight - height) / 2;
  }
}

export function grouped(number) {
  return number.toLocaleString("en-US");
}

export function counted(number, noun) {
  return `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;
}

export function bytesOf(base64) {
  return Uint8Array.from(atob(base64.trim()), (character) => character.charCodeAt(0));
}

/** Switches between light and dark, and returns the new scheme. */
export function switchScheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  return (style.colorScheme = isDark ? "light" : "dark");
}
