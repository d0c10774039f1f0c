// The tabs, and adding, renaming, opening and downloading files.

import { element, find } from "../page/dom.js";
import { MAX_PROJECT_LENGTH, isFileName } from "./project.js";
import { base64Of, button, download, notify, onClick } from "./widgets.js";

const ROLE_NOTES = { program: "", linked: "linked", support: "support" };

export class FileTabs {
  #backend;
  #workspace;

  constructor(backend, workspace) {
    this.#backend = backend;
    this.#workspace = workspace;
    workspace.addEventListener("select", () => this.#showTabs());
    onClick("#add-file", () => this.#ask(null));
    onClick("#file-settings", () => this.#ask(workspace.active));
    onClick("#download", () => download(workspace.active.name, workspace.active.text));
    onClick("#open", () => find("#chooser").click());
    find("#chooser").addEventListener("change", async ({ target }) => {
      await this.#open([...target.files]);
      target.value = "";
    });
    addEventListener(
      "dragover",
      (event) => event.dataTransfer.types.includes("Files") && event.preventDefault(),
    );
    const drop = (event) => {
      if (event.dataTransfer.files.length > 0) {
        event.preventDefault();
        event.stopPropagation();
        this.#open([...event.dataTransfer.files]);
      }
    };
    addEventListener("drop", drop, { capture: true });
  }

  /** A name that no file has: the wanted one, or that with a number. */
  freeName(wanted) {
    let name = wanted;
    for (let number = 2; this.#workspace.named(name); number++) {
      name = wanted.replace(/(\.[^./]*)?$/, `-${number}$1`);
    }
    return name;
  }

  #showTabs() {
    const { files, active, main } = this.#workspace;
    const hadFocus = find("#tabs").contains(document.activeElement);
    const tabs = files.map((file) => {
      const note = file === main ? (files.length > 1 ? "main" : "") : ROLE_NOTES[file.role];
      const tab = button("tab", [file.name, element("small", "", note)], () =>
        this.#workspace.select(file),
      );
      tab.setAttribute("role", "tab");
      tab.setAttribute("aria-selected", file === active);
      return tab;
    });
    find("#tabs").replaceChildren(...tabs);
    const shown = tabs[files.indexOf(active)];
    find("#tabs").scrollLeft = shown.offsetLeft - tabs[0].offsetLeft - shown.clientWidth;
    if (hadFocus) {
      shown.focus();
    }
    document.title = `${main.name} · dasm playground`;
  }

  /** Asks for the name and the role of a file, or of a new one. */
  #ask(file) {
    const workspace = this.#workspace;
    const { extensions, linksFiles } = workspace.language;
    const dialog = find("#file-dialog");
    const form = find("#file-dialog form");
    const { filename, role } = form.elements;
    find("#file-dialog h2").textContent = file ? "File settings" : "New file";
    filename.value =
      file?.name ?? this.freeName(`${linksFiles ? "library" : "program"}${extensions[0]}`);
    role.value = file?.role ?? (linksFiles ? "linked" : "program");
    find("#remove-file").hidden = !file || workspace.files.length === 1;
    find("#remove-file").onclick = () => {
      if (file.text.trim() === "" || confirm(`Delete ${file.name}? This cannot be undone.`)) {
        dialog.close();
        workspace.remove(file);
      }
    };
    filename.oninput = () => {
      const name = filename.value.trim();
      const isTaken = ![undefined, file].includes(workspace.named(name));
      const fault = isTaken ? "Another file has this name." : "Give a name such as lib/print.dum.";
      filename.setCustomValidity(isTaken || !isFileName(name) ? fault : "");
    };
    filename.oninput();
    form.onsubmit = () => {
      const chosen = { name: filename.value.trim(), role: role.value };
      if (file) {
        workspace.edit(file, chosen);
      } else {
        workspace.add({ ...chosen, text: "" });
      }
    };
    dialog.showModal();
    filename.select();
  }

  /** Adds files from the disk. None replaces a file that is here. */
  async #open(chosen) {
    const notes = [];
    for (const file of chosen) {
      try {
        const used = this.#workspace.files.reduce((sum, { text }) => sum + text.length, 0);
        if (used + file.size > MAX_PROJECT_LENGTH) {
          throw new Error("a playground holds at most 2 MiB of source");
        }
        const name = this.freeName(file.name);
        const bytes = base64Of(new Uint8Array(await file.arrayBuffer()));
        const language = this.#workspace.language.name;
        this.#workspace.add(await this.#backend.ask("decode", { name, bytes, language }));
        if (name !== file.name) {
          notes.push(`${file.name} was opened as ${name}, since its name is taken.`);
        }
      } catch (error) {
        notes.push(`${file.name} was not opened: ${error.message}.`);
      }
    }
    if (notes.length > 0) {
      notify(notes.join(" "), true);
    }
  }
}
