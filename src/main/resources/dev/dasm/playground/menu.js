// The menu of the languages with their samples, and of the work that this browser has saved.

import { element, find } from "../page/dom.js";
import { button, onClick } from "./widgets.js";

/** A sample's project: its file, and each file of its language's `lib` folder that it names. */
export function sampleProject(samples, path) {
  const [folder, name] = path.split("/");
  const text = samples[path];
  const libraries = Object.keys(samples)
    .filter((each) => each.startsWith(`${folder}/lib/`))
    .map((each) => ({ name: each.slice(folder.length + 1), text: samples[each], role: "support" }))
    .filter((library) => text.includes(library.name));
  return { files: [{ name, text, role: "program" }, ...libraries], options: "" };
}

function emptyProject({ title, extensions, lineComment, entryLine }) {
  const text = `${lineComment} A ${title} program.\n\n${entryLine ? `${entryLine}\n` : ""}`;
  return { files: [{ name: `program${extensions[0]}`, text, role: "program" }], options: "" };
}

/** `open` takes a project, and its key if it is a saved one. */
export function setUpMenu({ languages, samples, exercise, saved, open }) {
  const item = (title, detail, project, key) =>
    button("item", [element("b", "", title), element("span", "", detail)], () => {
      find("#menu").close();
      open(project, key);
    });

  const column = (language) => {
    const paths = Object.keys(samples).filter(
      (path) => path.startsWith(`${language.name}/`) && !path.includes("/lib/"),
    );
    const isHello = (path) => Number(path.includes("/hello."));
    const items = paths
      .sort((a, b) => isHello(b) - isHello(a))
      .map((path) => {
        const [firstLine] = samples[path].split("\n");
        const about = firstLine.startsWith(language.lineComment)
          ? firstLine.slice(language.lineComment.length).replaceAll("`", "")
          : "";
        return item(path.replace(/.*\/|\..*/g, ""), about.trim(), sampleProject(samples, path));
      });
    const fresh = item("+ New program", "", emptyProject(language));
    const group = element("div", "language", element("h3", "", language.title), fresh, ...items);
    group.setAttribute("role", "group");
    group.setAttribute("aria-label", language.title);
    return group;
  };

  const savedRow = ({ key, project, time, isOpen }) => {
    const names = project.files.map(({ name }) => name).join(", ");
    const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const remove = button("quiet", "×", () => {
      if (confirm(`Delete your work on ${names}? This cannot be undone.`)) {
        saved.remove(key);
        showSaved();
      }
    });
    remove.setAttribute("aria-label", `Delete ${names}`);
    remove.hidden = isOpen;
    return element("div", "saved", item(names, isOpen ? "open now" : when, project, key), remove);
  };

  const showSaved = () => {
    const original = exercise
      ? [item(exercise.files[0].name, "as it was handed out", exercise)]
      : [];
    const rows = [
      ...original.map((row) => element("div", "saved", row)),
      ...saved.list().map(savedRow),
    ];
    find("#saved-work").hidden = rows.length === 0;
    find("#saved-work div").replaceChildren(...rows);
  };

  onClick("#show-menu", () => {
    find("#languages").replaceChildren(...languages.map(column));
    showSaved();
    find("#menu").showModal();
  });
}
