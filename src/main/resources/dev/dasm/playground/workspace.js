// The open project, and which of its files is shown and which is run. It saves each change.
//
// | event      | when                                             |
// | `open`     | another project is opened                        |
// | `select`   | another file is shown, or the tabs have changed  |
// | `edit`     | a run would now differ                           |
// | `save`     | the user has changed the project                 |
// | `language` | the shown file is in another language            |

import { notify } from "./widgets.js";

export class Workspace extends EventTarget {
  #saved;
  #isSafe = true;

  files = [];
  options = "";

  /** The file in the editor. */
  active;

  /** The file that is run: the program whose tab was chosen last. */
  main;

  language;

  constructor(languages, saved) {
    super();
    this.languages = languages;
    this.#saved = saved;
    addEventListener("beforeunload", (event) => this.#isSafe || event.preventDefault());
  }

  /** Opens a project, which is the saved one with `key` if that is given. */
  open({ files, options }, key = null) {
    if (!this.#isSafe && !confirm("Your changes could not be saved. Leave them and go on?")) {
      return;
    }
    this.#isSafe = true;
    this.#saved.select(key);
    this.files = files.map((file) => ({ ...file }));
    this.options = options;
    this.main = this.files[0];
    this.#show(this.files.find(({ role }) => role === "program") ?? this.main);
    this.dispatchEvent(new Event("open"));
  }

  /** The project for a link or for storage. The main file is first, so that it opens. */
  toProject() {
    const files = [this.main, ...this.files.filter((file) => file !== this.main)];
    return { files, options: this.options };
  }

  toRequest() {
    return { files: this.files, main: this.main.name, options: this.options };
  }

  named(name) {
    return this.files.find((file) => file.name === name);
  }

  languageOf(name) {
    return this.languages.find(({ extensions }) =>
      extensions.some((extension) => name.toLowerCase().endsWith(extension)),
    );
  }

  /** Takes the language that dasm has found in the shown file, if it has found one. */
  noteLanguage(name) {
    const language = this.languages.find((each) => each.name === name) ?? this.language;
    if (language !== this.language) {
      this.language = language;
      this.dispatchEvent(new Event("language"));
    }
  }

  /** Shows a file that the user has chosen. If it is a program, it becomes the one to run. */
  select(file) {
    const before = this.main;
    this.#show(file);
    if (this.main !== before) {
      this.dispatchEvent(new Event("edit"));
    }
  }

  /** Shows the file that a run or a message is about. Returns whether there is one of that name. */
  visit(name) {
    const file = this.named(name);
    if (file && file !== this.active) {
      this.active = file;
      this.dispatchEvent(new Event("select"));
    }
    return Boolean(file);
  }

  /** Changes a file's text, name or role. */
  edit(file, changes) {
    Object.assign(file, changes);
    if (!("text" in changes)) {
      this.main =
        this.files.find((each) => each.role === "program" && this.main.role !== "program") ??
        this.main;
      this.#show(file);
    }
    this.#changed();
  }

  add(file) {
    this.files.push(file);
    this.#show(file);
    this.#changed();
  }

  remove(file) {
    this.files = this.files.filter((each) => each !== file);
    if (file === this.main) {
      this.main = this.files.find(({ role }) => role === "program") ?? this.files[0];
    }
    this.#show(this.main);
    this.#changed();
  }

  setOptions(options) {
    this.options = options;
    this.#changed();
  }

  #show(file) {
    this.active = file;
    this.main = file.role === "program" ? file : this.main;
    this.noteLanguage((this.languageOf(file.name) ?? this.language ?? this.languages[0]).name);
    this.dispatchEvent(new Event("select"));
  }

  #changed() {
    const wasSafe = this.#isSafe;
    this.#isSafe = this.#saved.save(this.toProject());
    if (wasSafe && !this.#isSafe) {
      notify("This browser will not save your work. Download it before you leave the page.", true);
    }
    this.dispatchEvent(new Event("edit"));
    this.dispatchEvent(new Event("save"));
  }
}
