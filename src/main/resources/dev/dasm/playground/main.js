// Puts the page together, and opens the link, the saved work, the exercise or a sample.

import { find, switchScheme } from "../page/dom.js";
import { Backend } from "./backend.js";
import { Controls } from "./controls.js";
import { Editor } from "./editor.js";
import { FileTabs } from "./files.js";
import { sampleProject, setUpMenu } from "./menu.js";
import { fromLink, toLink } from "./project.js";
import { setUpReference } from "./reference.js";
import { SavedWork, attempt } from "./storage.js";
import { dismissNotice, makeResizer, notify, onClick } from "./widgets.js";
import { Workspace } from "./workspace.js";

const FIRST_SAMPLE = "dumdum/factorial.dum";
const SCHEME_KEY = "dasm.scheme";

export async function main({ newWorker, samples, licences, exercise }) {
  const [forEditor, forRuns] = [new Backend(newWorker), new Backend(newWorker)];
  const languages = await forEditor.ask("languages");
  const saved = new SavedWork(exercise);
  const workspace = new Workspace(languages, saved);
  const editor = new Editor(forEditor, workspace);
  new Controls(forRuns, workspace, editor, new FileTabs(forEditor, workspace));
  setUpReference(workspace);
  setUpHeader(workspace, editor, licences);

  // Once the text differs from the link in the address, a reload must bring back the text.
  const dropLink = () =>
    location.hash && history.replaceState(null, "", location.href.split("#")[0]);
  workspace.addEventListener("save", dropLink);
  const open = (project, key) => {
    dropLink();
    if (!key && saved.list().some(({ isOpen }) => isOpen)) {
      notify(`Your work on ${workspace.main.name} is kept, in the menu at the top left.`);
    }
    workspace.open(project, key);
    editor.focus();
  };
  setUpMenu({ languages, samples, exercise, saved, open });
  onClick("#share", () => share(workspace));

  const openLink = async () => {
    try {
      const project = await fromLink(location.hash);
      const same = saved
        .list()
        .find((each) => JSON.stringify(each.project) === JSON.stringify(project));
      workspace.open(project, same?.key);
      if (!same && saved.latest()) {
        notify(
          "This program came from a link. Your own work is kept, in the menu at the top left.",
        );
      }
      return true;
    } catch (error) {
      notify(error.message, true);
      return false;
    }
  };
  addEventListener("hashchange", () => location.hash && openLink());
  const isFromLink = location.hash && (await openLink());
  if (!isFromLink) {
    const latest = saved.latest();
    workspace.open(
      latest?.project ?? exercise ?? sampleProject(samples, FIRST_SAMPLE),
      latest?.key,
    );
  }
  find("#loading").remove();
  find("header").hidden = find("main").hidden = false;
}

async function share(workspace) {
  try {
    history.replaceState(null, "", await toLink(workspace.toProject()));
  } catch (error) {
    notify(error.message, true);
    return;
  }
  const copying = navigator.clipboard?.writeText(location.href) ?? Promise.reject();
  const where = await copying.then(
    () => "is copied, and is in the address bar",
    () => "is in the address bar",
  );
  const onDisk = " This page is on your disk, so others need a copy of it and the part from # on.";
  notify(`A link that holds the program ${where}.${location.protocol === "file:" ? onDisk : ""}`);
}

function setUpHeader(workspace, editor, licences) {
  workspace.addEventListener("language", () => {
    find("#language").textContent = workspace.language.title;
    find("#show-reference").textContent = `${workspace.language.title} reference`;
  });
  workspace.addEventListener("open", () => (find("#options").value = workspace.options));
  find("#options").addEventListener("input", ({ target }) => workspace.setOptions(target.value));

  document.documentElement.style.colorScheme = attempt(() => localStorage.getItem(SCHEME_KEY));
  onClick("#theme", () => {
    const scheme = switchScheme();
    attempt(() => localStorage.setItem(SCHEME_KEY, scheme));
  });
  onClick("#show-help", () => {
    find("#help pre").textContent = licences;
    find("#help").showModal();
  });
  onClick("#format", () => editor.format());
  addEventListener("keydown", (event) => {
    if (event.shiftKey && event.altKey && event.code === "KeyF") {
      event.preventDefault();
      editor.format();
    }
  });
  onClick("#notice button", dismissNotice);
  for (const dialog of document.querySelectorAll("dialog")) {
    // A click on the backdrop has the dialog itself as its target.
    dialog.addEventListener("mousedown", ({ target }) => target === dialog && dialog.close());
    dialog.querySelector(".close").addEventListener("click", () => dialog.close());
  }
  makeResizer(find("#column-edge"), "--work-width");
  makeResizer(find("#row-edge"), "--editor-height");
}
