// The run as a picture: time goes across, and the place in the code goes down. Loops make stripes.

import { counted, find } from "../page/dom.js";

export class Timeline {
  #recording;
  #slider = find("#timeline input");

  /** Calls `go` with the frame that is dragged to. */
  constructor(recording, go) {
    this.#recording = recording;
    this.#slider.max = recording.last;
    this.#slider.addEventListener("input", () => go(() => this.#slider.valueAsNumber));
    if (recording.skipped > 0) {
      find("#gap").hidden = false;
      find("#gap").style.left = this.#percent(recording.headEnd + 0.5);
      find("#gap").dataset.label = `${counted(recording.skipped, "step")} left out`;
    }
    find("#timeline").classList.toggle("failed", recording.ending.message !== undefined);
    new ResizeObserver(() => this.draw()).observe(find("#timeline"));
  }

  show(frame) {
    this.#slider.value = frame;
    this.#slider.setAttribute("aria-valuetext", `step ${this.#recording.stepOf(frame)}`);
    find("#timeline").style.setProperty("--done", this.#percent(frame));
  }

  draw() {
    const recording = this.#recording;
    const canvas = find("#timeline canvas");
    const width = (canvas.width = Math.round(canvas.clientWidth * devicePixelRatio));
    const height = (canvas.height = Math.round(canvas.clientHeight * devicePixelRatio));
    const positions = [...new Set(recording.sites.map(({ pc }) => pc))].sort((a, b) => a - b);
    const ranks = new Map(positions.map((pc, rank) => [pc, rank]));
    const across = width / Math.max(1, recording.last);
    const down = height / positions.length;

    // Where many steps share a pixel, it is drawn once, and darker for the more of them.
    const marks = new Map();
    for (let frame = 0; frame < recording.last; frame++) {
      const y = Math.floor(ranks.get(recording.siteAt(frame).pc) * down);
      const at = y * width + Math.floor(frame * across);
      marks.set(at, (marks.get(at) ?? 0) + 1);
    }
    const most = [...marks.values()].reduce((a, b) => Math.max(a, b), 1);
    const pen = canvas.getContext("2d");
    pen.fillStyle = getComputedStyle(canvas).color;
    const size = (step) => (step > 4 ? step - 1 : Math.ceil(step));
    for (const [at, count] of marks) {
      pen.globalAlpha = Math.sqrt(count / most);
      pen.fillRect(at % width, Math.floor(at / width), size(across), Math.max(2, size(down)));
    }
  }

  #percent(frame) {
    return `${(100 * frame) / Math.max(1, this.#recording.last)}%`;
  }
}
