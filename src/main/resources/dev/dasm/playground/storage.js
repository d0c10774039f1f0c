// Keeps work in the browser. A project gets an entry of its own at its first edit, so opening a
// sample or a link never replaces anything.

import { checked } from "./project.js";

const PREFIX = "dasm.work.";

export class SavedWork {
  #page;

  /** The key of the open project and the text last seen there, once it has an entry. */
  #entry = null;

  /** Pages on one disk or one host share their storage, so entries note which exercise is theirs. */
  constructor(exercise) {
    let hash = 0;
    for (const character of exercise ? JSON.stringify(exercise) : "") {
      hash = (Math.imul(hash, 31) + character.codePointAt(0)) | 0;
    }
    this.#page = hash;
  }

  /** Every entry, the last edited first. */
  list() {
    const entries = [];
    for (const key of attempt(() => Object.keys(localStorage)) ?? []) {
      const saved = key.startsWith(PREFIX) && attempt(() => JSON.parse(localStorage.getItem(key)));
      const project = checked(saved);
      if (project) {
        const isOpen = key === this.#entry?.key;
        entries.push({ key, project, isOpen, time: saved.time, page: saved.page });
      }
    }
    return entries.sort((a, b) => b.time - a.time);
  }

  /** What this tab was editing before a reload, or else what was last edited in this page. */
  latest() {
    const own = this.list().filter(({ page }) => page === this.#page);
    const inThisTab = attempt(() => sessionStorage.getItem(PREFIX));
    return own.find(({ key }) => key === inThisTab) ?? own[0];
  }

  /** Makes later saves go to an entry, or to a new one. */
  select(key = null) {
    this.#entry = key && { key, text: localStorage.getItem(key) };
    if (key) {
      attempt(() => sessionStorage.setItem(PREFIX, key));
    }
  }

  /** Returns false if the browser refuses, as when its storage is full or turned off. */
  save(project) {
    const saved = attempt(() => {
      // If another tab has changed the entry, each tab keeps a version of its own.
      const isOurs = this.#entry && localStorage.getItem(this.#entry.key) === this.#entry.text;
      const key = isOurs ? this.#entry.key : PREFIX + crypto.getRandomValues(new Uint32Array(2));
      localStorage.setItem(key, JSON.stringify({ ...project, time: Date.now(), page: this.#page }));
      this.select(key);
      return true;
    });
    return saved === true;
  }

  remove(key) {
    localStorage.removeItem(key);
  }
}

/** Storage may be forbidden, and what it holds may be anything. */
export function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}
