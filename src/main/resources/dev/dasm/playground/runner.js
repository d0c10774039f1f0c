// Drives the run in its worker. The worker moves the machine for a few milliseconds and replies
// with a view of it, so pausing is just not asking for more.

import { Refusal } from "./backend.js";

/** After an edit, the program is loaded again once the typing has paused for this long. */
const RELOAD_DELAY_MS = 400;

/** A worker that has not answered for this long is replaced when a new run starts. */
const STUCK_MS = 3000;

/** At a set speed, steps are taken in batches so that the page is drawn at most this often. */
const FRAMES_A_SECOND = 30;

export class Runner {
  #backend;
  #source;
  #listener;

  /** Commands run one after another. Each new one makes the one under way stop early. */
  #queue = Promise.resolve();
  #latest = 0;
  #wake = () => {};

  /** The last view of the loaded program, or null if none is loaded that matches the source. */
  #view = null;

  /** False while the loaded program is only there to fill the panels. */
  #hasBegun = false;

  /** A test has its input from its comments. */
  #isTest = false;

  #unsentInput = [];
  #afterInput = null;
  #reloadTimer;

  /** Steps a second. */
  speed = Infinity;

  /**
   * `source()` gives the `project` and the `breakpoints` to load. The listener has the methods
   * `preview(view)`, `show(view)`, `moving(isMoving)` and `failed(error)`.
   */
  constructor(backend, source, listener) {
    this.#backend = backend;
    this.#source = source;
    this.#listener = listener;
  }

  /** Ends the run, since its source has changed. */
  invalidate(delay = RELOAD_DELAY_MS) {
    this.#command(() => {
      this.#view = null;
      this.#hasBegun = false;
    });
    clearTimeout(this.#reloadTimer);
    this.#reloadTimer = setTimeout(() => this.#command(() => this.#preview()), delay);
  }

  /** Goes on from here, or starts again if the run has ended. */
  run() {
    this.#start(
      async (isWanted) => {
        if ((this.#hasBegun && !this.#view.ending) || (await this.#load())) {
          const stopsAtOnce = this.#view.atBreakpoint && !this.#hasMoved;
          await (stopsAtOnce
            ? this.#move(isWanted, "forwards", { count: 0 })
            : this.#play(isWanted, "forwards"));
        }
      },
      () => this.run(),
    );
  }

  runBack() {
    this.#inRun((isWanted) => this.#play(isWanted, "backwards"));
  }

  pause() {
    this.#command(() => {});
  }

  step() {
    this.#start(
      async (isWanted) => {
        if (this.#hasBegun || (await this.#load())) {
          await this.#move(isWanted, "forwards", { count: 1 });
        }
      },
      () => this.step(),
    );
  }

  stepBack() {
    this.#inRun((isWanted) => this.#move(isWanted, "backwards", { count: 1 }));
  }

  goTo(step) {
    // Dragging the timeline asks for many steps, and only the last matters.
    this.#inRun((isWanted) => isWanted() && this.#move(isWanted, "goTo", { step }));
  }

  /** Goes back to the instruction that last changed a register, a slot or a cell. */
  goToChange(place, label) {
    this.#inRun((isWanted) => this.#move(isWanted, "lastChange", place, { sought: label }));
  }

  restart() {
    this.#unsentInput = [];
    this.#start(async () => (await this.#load()) && this.#listener.show(this.#view));
  }

  /** Runs the program on its `stdin` comments, at full speed and past all breakpoints. */
  test() {
    this.#start(async (isWanted) => {
      if (await this.#load(true)) {
        await this.#move(isWanted, "goTo", { step: Number.MAX_SAFE_INTEGER });
      }
    });
  }

  /** Gives the program a line, or with `end` the end of its input. It waits if none is running. */
  type(input) {
    this.#unsentInput.push(input);
    this.#afterInput?.();
  }

  /** The lines that have been typed and not yet read. */
  get unreadLines() {
    const sent = this.#hasBegun && !this.#view.ending ? this.#view.output.unreadLines : 0;
    return sent + this.#unsentInput.filter(({ text }) => text).length;
  }

  /** Asks the loaded program something, without disturbing its run. */
  async ask(what, details) {
    return this.#view ? this.#backend.ask(what, details) : null;
  }

  get #hasMoved() {
    return "reason" in this.#view;
  }

  #start(action, afterInput = null) {
    clearTimeout(this.#reloadTimer);
    this.#backend.abandonAfter(STUCK_MS);
    this.#command(async (isWanted) => {
      await action(isWanted);
      if (isWanted() && this.#view?.reason === "input") {
        this.#afterInput = afterInput;
      }
    });
  }

  #inRun(action) {
    this.#command((isWanted) => this.#hasBegun && action(isWanted));
  }

  #command(action) {
    const number = ++this.#latest;
    this.#afterInput = null;
    this.#wake();
    this.#queue = this.#queue
      .then(() => action(() => number === this.#latest))
      .catch((error) => {
        if (!(error instanceof Refusal)) {
          this.#view = null;
          this.#hasBegun = false;
        }
        this.#listener.failed(error);
      })
      .then(() => this.#listener.moving(false));
  }

  async #preview() {
    const view = await this.#backend.ask("load", this.#source());
    this.#view = view.unbuilt ? null : view;
    this.#listener.preview(view);
  }

  /** Resolves to whether the program can start. */
  async #load(test = false) {
    this.#view = null;
    this.#hasBegun = false;
    const view = await this.#backend.ask("load", { ...this.#source(), test });
    if (view.unbuilt || view.likelyLanguage) {
      this.#listener.show(view);
    } else {
      this.#view = view;
      this.#hasBegun = true;
      this.#isTest = test;
    }
    return this.#hasBegun;
  }

  /** Moves in one direction at the set speed, which may change meanwhile. */
  async #play(isWanted, direction) {
    this.#listener.moving(true);
    const goesOn = ({ reason, step }) => isWanted() && reason === "arrived" && step > 0;
    while (this.speed !== Infinity) {
      const count = Math.ceil(this.speed / FRAMES_A_SECOND);
      const due = performance.now() + (1000 * count) / this.speed;
      await this.#move(isWanted, direction, { count });
      if (goesOn(this.#view)) {
        await this.#wait(due - performance.now());
      }
      if (!goesOn(this.#view)) {
        return;
      }
    }
    await this.#move(() => isWanted() && this.speed === Infinity, direction);
    if (isWanted() && this.#view.reason === "paused") {
      await this.#play(isWanted, direction);
    }
  }

  /** Makes one move, for as long as it is wanted. `extra` is added to its last view. */
  async #move(isWanted, kind, details, extra = {}) {
    const needsMore = ({ reason }) =>
      reason === "unfinished" || (reason === "input" && this.#unsentInput.length > 0);
    this.#sendInput();
    let view = await this.#backend.ask(kind, details);
    while (needsMore(view) && isWanted()) {
      const sleeps = view.sleepMillis > 0;
      const ask = () => {
        this.#sendInput();
        return this.#backend.ask("more");
      };
      // The worker takes its next slice while this one is drawn.
      const next = sleeps ? this.#wait(view.sleepMillis).then(ask) : ask();
      this.#listener.moving(true);
      if ("step" in view) {
        this.#listener.show(view);
      }
      view = await next;
    }
    if (view.reason === "unfinished") {
      view = { ...(await this.#backend.ask("view")), reason: "paused" };
    }
    this.#view = view;
    this.#listener.show({ ...view, ...extra });
  }

  #sendInput() {
    for (const input of this.#isTest ? [] : this.#unsentInput.splice(0)) {
      // A failure here shows in the request that follows.
      this.#backend.ask("input", input).catch(() => {});
    }
  }

  /** Waits, but not past the next command. */
  #wait(milliseconds) {
    return new Promise((resolve) => {
      this.#wake = resolve;
      setTimeout(resolve, Math.min(milliseconds, 60_000));
    });
  }
}
