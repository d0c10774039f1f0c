// The page's end of a worker. Requests.java lists what can be asked.

/** dasm's reason for not doing what was asked, in words for the user. */
export class Refusal extends Error {}

/** The worker was replaced before it answered, so all that it held is gone. */
export class WorkerLost extends Error {}

export class Backend {
  #newWorker;
  #worker;
  #waiting = [];

  constructor(newWorker) {
    this.#newWorker = newWorker;
    this.#start();
  }

  /** Resolves to the reply. Replies come in the order of their requests. */
  ask(what, details = {}) {
    this.#worker.postMessage(JSON.stringify({ ask: what, ...details }));
    return new Promise((resolve, reject) =>
      this.#waiting.push({ resolve, reject, since: performance.now() }),
    );
  }

  /** Replaces the worker if a request has kept it busy for that many milliseconds. */
  abandonAfter(milliseconds) {
    if (performance.now() - this.#waiting[0]?.since > milliseconds) {
      this.#replace("");
    }
  }

  #start() {
    this.#worker = this.#newWorker();
    this.#worker.onerror = (event) => this.#rejectAll(event.message ?? "its worker did not start");
    this.#worker.onmessage = ({ data }) => {
      const reply = JSON.parse(data);
      if (reply?.crash) {
        this.#replace(reply.crash);
      } else if (reply?.refusal) {
        this.#waiting.shift().reject(new Refusal(reply.refusal));
      } else {
        this.#waiting.shift().resolve(reply);
      }
    };
  }

  #replace(reason) {
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#rejectAll(reason);
    this.#start();
  }

  #rejectAll(reason) {
    this.#waiting.splice(0).forEach(({ reject }) => reject(new WorkerLost(reason)));
  }
}
