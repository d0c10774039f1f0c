// The output, with dasm's messages and a test's verdict under it.

import { bytesOf, element, find, grouped } from "../page/dom.js";
import { outcomeOf, outputNodes } from "../page/panels.js";
import { button, download } from "./widgets.js";

const PLACE = /^(\s*)(\S.*?):(\d+):(\d+)(?=: |$)/;

export class Console {
  #editor;
  #runner;
  #body = find("#output .body");
  #shown = "";

  constructor(editor, runner) {
    this.#editor = editor;
    this.#runner = runner;
  }

  clear() {
    this.#replace("", []);
    this.setStatus("");
  }

  /** Greys what is shown, which no longer belongs to the text in the editor. */
  markStale() {
    this.#body.classList.add("stale");
    this.setStatus("");
  }

  /** `tone` is "good", "bad", "busy" or nothing. */
  setStatus(text, tone = "") {
    find("#status").textContent = text;
    find("#status").className = `chip ${tone}`;
  }

  show(view) {
    const { output, ending, files = [], unbuilt, reason } = view;
    const test = view.test ?? ending?.test;
    const key = JSON.stringify([output, ending, view.messages, test, files]);
    if (key !== this.#shown) {
      const warnings = (view.messages ?? []).map((each) => this.#message(each));
      const messages = (ending?.messages ?? []).map((each) => this.#message(each));
      // The account of a failed test ends with the messages.
      const failed = test && !test.passed;
      this.#replace(key, [
        ...(failed ? [] : warnings),
        ...(unbuilt ? [] : this.#output(output)),
        ...(failed ? [] : messages),
        ...(test ? [this.#verdict(test)] : []),
        ...(files.length > 0 ? [this.#writtenFiles(files)] : []),
      ]);
      // The first error matters most, and the start of an account more than its end.
      const first = this.#body.querySelector(".message.error");
      if (first) {
        this.#body.scrollTop = first.offsetTop - this.#body.offsetTop - this.#body.clientHeight / 5;
      }
    }
    this.#body.classList.remove("stale");
    if (test) {
      this.setStatus(...(test.passed ? ["Passed", "good"] : ["Failed", "bad"]));
    } else if (unbuilt) {
      this.setStatus("Does not build", "bad");
    } else if (ending) {
      this.setStatus(outcomeOf(ending), ending.message ? "bad" : "good");
    } else {
      const busy = { input: "Waiting for input", unfinished: "Running" }[reason];
      this.setStatus(busy ?? "Paused", busy ? "busy" : "");
    }
  }

  /** Adds messages under the output, until the machine moves. */
  add(messages) {
    this.#shown = "";
    const nodes = messages.map((each) => this.#message(each));
    this.#body.append(...nodes);
    this.#body.scrollTop = (nodes[0]?.offsetTop ?? 0) - this.#body.offsetTop;
  }

  #replace(key, nodes) {
    this.#shown = key;
    this.#body.replaceChildren(...nodes);
    this.#body.scrollTop = this.#body.scrollHeight;
  }

  #output({ skipped, bytes, fresh, echoes }) {
    const nodes = outputNodes(bytesOf(bytes), fresh, echoes);
    if (skipped > 0) {
      const all = button("link", "Download all of it", () =>
        this.#download("output", "output.txt"),
      );
      nodes.unshift(
        element("div", "aside", `The first ${grouped(skipped)} bytes are not shown. `, all),
      );
    }
    return nodes;
  }

  #writtenFiles(names) {
    const links = names.map((name) => button("link", name, () => this.#download("file", name)));
    return element("div", "aside", "Files written: ", ...links.slice(0, 50));
  }

  async #download(what, name) {
    const content = await this.#runner.ask(what, { name });
    if (content !== null) {
      download(name, bytesOf(content));
    }
  }

  #verdict({ passed, difference }) {
    const title = element("strong", "", passed ? "The test passed.\n" : "The test failed: ");
    return passed
      ? element("div", "message passed", title)
      : element("div", "message error", title, ...this.#lines(difference));
  }

  #message({ severity, text }) {
    return element("div", `message ${severity}`, ...this.#lines(text));
  }

  /** A message as the command line prints it, coloured, and with each place as a link. */
  #lines(text) {
    return text
      .trimEnd()
      .split("\n")
      .map((line) => {
        const place = /^\s*\d* \|/.test(line) ? null : PLACE.exec(line);
        if (place) {
          const [whole, indent, file, row, column] = place;
          const go = () => this.#editor.goTo(file, Number(row), Number(column));
          const link = button("link", whole.trimStart(), go);
          return element("span", "heading", indent, link, `${line.slice(whole.length)}\n`);
        }
        const kinds = { carets: /^\s*\|\s*\^/, help: /^\s*help:/, expected: /^- /, actual: /^\+ / };
        const kind = Object.keys(kinds).find((name) => kinds[name].test(line));
        return element("span", kind ?? "", `${line}\n`);
      });
  }
}
