// Holds the present frame, and moves it for the buttons, the keys and the address bar.

import { counted, find, grouped, switchScheme } from "../page/dom.js";
import { outcomeOf } from "../page/panels.js";
import { Recording } from "./recording.js";
import { SourceView } from "./source.js";
import { StateView } from "./state.js";
import { Timeline } from "./timeline.js";

/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 300;

class Player {
  #recording;
  #views;
  #frame = 0;
  #direction = 0;
  #animation = 0;
  #addressTimer = 0;

  constructor(recording) {
    this.#recording = recording;
    const go = (choose) => this.go(choose(this.#frame));
    this.timeline = new Timeline(recording, go);
    this.#views = [new SourceView(recording, go), new StateView(recording), this.timeline];
  }

  /** Stops playing, and shows a frame. */
  go(frame) {
    this.#setDirection(0);
    this.#show(frame);
  }

  move(frames) {
    this.go(this.#frame + frames);
  }

  /** Goes to the step that some digits name, if they name one. */
  goToStep(text) {
    const digits = text.replace(/[\s,_]/g, "");
    this.go(/^\d+$/.test(digits) ? this.#recording.frameOf(Number(digits)) : this.#frame);
  }

  /** Plays forwards for 1 and backwards for -1, or pauses if it is doing so. */
  toggle(direction) {
    if (this.#direction === direction) {
      this.move(0);
      return;
    }
    const [from, to] = direction > 0 ? [0, this.#recording.last] : [this.#recording.last, 0];
    this.go(this.#frame === to ? from : this.#frame);
    this.#setDirection(direction);
    let then = performance.now();
    let due = 1;
    const tick = () => {
      const now = performance.now();
      // A tab that was hidden does not catch up.
      due += (Math.min(now - then, 250) / 1000) * Number(find("#speed").value);
      then = now;
      if (due >= 1) {
        this.#show(this.#frame + direction * Math.floor(due));
        due %= 1;
      }
      if (this.#frame === to) {
        this.#setDirection(0);
      } else {
        this.#animation = requestAnimationFrame(tick);
      }
    };
    tick();
  }

  #setDirection(direction) {
    cancelAnimationFrame(this.#animation);
    this.#direction = direction;
    find("#play").setAttribute("aria-pressed", direction > 0);
    find("#rewind").setAttribute("aria-pressed", direction < 0);
  }

  #show(frame) {
    this.#frame = Math.max(0, Math.min(this.#recording.last, frame));
    this.#views.forEach((view) => view.show(this.#frame));
    const step = this.#recording.stepOf(this.#frame);
    find("#step").value = grouped(step);
    clearTimeout(this.#addressTimer);
    if (step > 0 || location.hash) {
      const remember = () => history.replaceState(null, "", `#step=${step}`);
      this.#addressTimer = setTimeout(remember, ADDRESS_DELAY_MS);
    }
  }
}

function describeRun(recording) {
  const { language, steps, skipped, headEnd, last, ending } = recording;
  const part = `: the first ${grouped(headEnd)} and the last ${grouped(last - headEnd)} are recorded`;
  find("#language").textContent = language;
  find("#summary").textContent = counted(steps, "step") + (skipped > 0 ? part : "");
  find("#outcome").textContent = [outcomeOf(ending), ending.message].filter(Boolean).join(": ");
  find("#outcome").classList.toggle("failed", ending.message !== undefined);
  find("#step").style.width = `${grouped(steps).length + 3}ch`;
}

function listen(player) {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const switchTheme = () => {
    switchScheme();
    player.timeline.draw();
  };
  prefersDark.addEventListener("change", () => player.timeline.draw());

  const buttons = {
    start: () => player.go(0),
    rewind: () => player.toggle(-1),
    back: () => player.move(-1),
    forward: () => player.move(1),
    play: () => player.toggle(1),
    end: () => player.go(Infinity),
    outcome: () => player.go(Infinity),
    theme: switchTheme,
  };
  for (const [id, action] of Object.entries(buttons)) {
    find(`#${id}`).addEventListener("click", action);
  }
  // A click leaves the focus where it was, so that Space goes on meaning "play".
  addEventListener(
    "mousedown",
    (event) => event.target.closest("button") && event.preventDefault(),
  );

  const keys = new Map([
    ["ArrowLeft", (shift) => player.move(shift ? -10 : -1)],
    ["ArrowRight", (shift) => player.move(shift ? 10 : 1)],
    ["PageUp", () => player.move(-100)],
    ["PageDown", () => player.move(100)],
    ["Home", buttons.start],
    ["End", buttons.end],
    [" ", (shift) => player.toggle(shift ? -1 : 1)],
    ["t", switchTheme],
  ]);
  addEventListener("keydown", (event) => {
    const ownKeys = event.key === " " ? "#step, select, button" : "#step, select";
    const isOthers =
      event.ctrlKey || event.metaKey || event.altKey || event.target.matches(ownKeys);
    if (keys.has(event.key) && !isOthers) {
      event.preventDefault();
      keys.get(event.key)(event.shiftKey);
    }
  });

  find("#speed").addEventListener("change", ({ target }) => target.blur());
  find("#step").addEventListener("focus", ({ target }) => {
    player.move(0);
    target.select();
  });
  find("#step").addEventListener("change", ({ target }) => {
    player.goToStep(target.value);
    target.blur();
  });
  const followAddress = () => player.goToStep(location.hash.replace("#step=", ""));
  addEventListener("hashchange", followAddress);
  followAddress();
}

find("#unsupported").hidden = "DecompressionStream" in window;
const theRun = await Recording.read(find("#recording").textContent);
find("main").hidden = find("footer").hidden = false;
describeRun(theRun);
listen(new Player(theRun));
