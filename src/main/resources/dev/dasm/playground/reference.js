// The reference beside the code: the instructions and the other words of the shown language.

import { element, find } from "../page/dom.js";
import { onClick, prose } from "./widgets.js";

const HEADINGS = {
  mnemonic: "Instructions",
  directive: "Directives",
  register: "Registers",
  keyword: "Keywords",
  built_in_macro: "Built-in macros",
};

function entry({ role, usage, help }) {
  const line = (text) => {
    const [word] = text.split(" ");
    return element("div", "", element("span", role, word), text.slice(word.length));
  };
  return element(
    "div",
    "entry",
    element("dt", "text", ...usage.map(line)),
    element("dd", "", ...prose(help)),
  );
}

/** Words with the same help, such as a row of registers, make one entry. */
function merged(entries) {
  const byHelp = new Map();
  for (const each of entries) {
    byHelp.set(each.help, [...(byHelp.get(each.help) ?? []), each]);
  }
  return [...byHelp.values()].map((same) => {
    const usage = same.flatMap((each) => each.usage);
    return { ...same[0], usage: usage.length > 6 ? [`${usage[0]} … ${usage.at(-1)}`] : usage };
  });
}

export function setUpReference(workspace) {
  const filter = find("#reference input");
  const draw = () => {
    const wanted = filter.value.trim().toLowerCase();
    const matching = workspace.language.reference.filter(({ usage, help }) =>
      `${usage} ${help}`.toLowerCase().includes(wanted),
    );
    const groups = Object.entries(HEADINGS).flatMap(([role, heading]) => {
      const entries = merged(matching.filter((each) => each.role === role)).map(entry);
      return entries.length > 0 ? [element("h3", "", heading), element("dl", "", ...entries)] : [];
    });
    const none = element("p", "", `${workspace.language.title} has no such word.`);
    find("#reference .entries").replaceChildren(...(groups.length > 0 ? groups : [none]));
  };
  filter.addEventListener("input", draw);
  workspace.addEventListener("language", () => {
    filter.value = "";
    if (!find("#reference").hidden) {
      draw();
    }
  });
  onClick("#show-machine", () => showReference(false));
  onClick("#show-reference", () => {
    draw();
    showReference(true);
  });
}

/** The reference and the machine's panels take turns in one column. */
export function showReference(isShown) {
  find("#reference").hidden = !isShown;
  find("#state").hidden = isShown;
  find("#show-reference").setAttribute("aria-selected", isShown);
  find("#show-machine").setAttribute("aria-selected", !isShown);
}
