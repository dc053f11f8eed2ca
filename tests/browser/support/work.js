// Keeps count, inside a page, of the work that it has begun and not finished.

/**
 * Runs in the page, best before its own scripts, and gives it `window.settled()`. That resolves once
 * no worker, frame, short timer, fetch or font has been due for a whole frame.
 */
export function watchWork() {
  if ("settled" in window) return;
  /** Longer timers, such as a notice's, wait for the user and not for the page. */
  const SHORT_MS = 100;
  const PATIENCE_MS = 60_000;
  /** @type {any} */
  const page = window;
  const { setTimeout, requestAnimationFrame } = page;
  /** @type {Set<unknown>} */
  const due = new Set();
  let begun = 0;
  const begin = (/** @type {unknown} */ work) => (due.add(work), begun++);

  /** @type {(owner: any, name: string, after: (self: any, values: any[], result: any) => unknown) => void} */
  const follow = (owner, name, after) => {
    const original = owner[name];
    owner[name] = function (/** @type {any[]} */ ...values) {
      const result = original.apply(this, values);
      after(this, values, result);
      return result;
    };
  };

  for (const [set, clear] of [["setTimeout", "clearTimeout"], ["requestAnimationFrame", "cancelAnimationFrame"]]) {
    const original = page[set];
    page[set] = (/** @type {Function} */ act, delay = 0, /** @type {any[]} */ ...rest) => {
      /** @type {number} */
      const id = original((/** @type {any[]} */ ...values) => (due.delete(`${set} ${id}`), act(...values)), delay, ...rest);
      if (delay <= SHORT_MS) begin(`${set} ${id}`);
      return id;
    };
    follow(page, clear, (_, [id]) => due.delete(`${set} ${id}`));
  }

  const promising = [[page, "fetch"], [Response.prototype, "arrayBuffer"], [Blob.prototype, "arrayBuffer"], [page.WebAssembly ?? {}, "compile"]];
  for (const [owner, name] of promising) {
    follow(owner, name, (_self, _values, promise) => {
      const end = () => due.delete(promise);
      begin(promise);
      promise.then(end, end);
    });
  }

  // A worker answers each message with any number of replies, and then one word that is no reply.
  follow(Worker.prototype, "postMessage", begin);
  follow(Worker.prototype, "terminate", (worker) => due.delete(worker));
  page.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} values */
    constructor(...values) {
      super(...values);
      this.addEventListener("message", ({ data }) => data[0] === "reply" || due.delete(this));
      this.addEventListener("error", () => due.delete(this));
    }
  };

  // Nothing tells of an `import`, but the page shows a stand-in for the binary and for the text editor.
  const waitingFor = () => [
    ...due,
    ...document.querySelectorAll("#app > .loading, .source-plain[aria-busy]"),
    ...(document.fonts.status === "loading" ? [document.fonts] : []),
  ];
  const pause = (/** @type {number} */ delay) => new Promise((resolve) => setTimeout(resolve, delay));

  page.settled = async () => {
    for (const deadline = performance.now() + PATIENCE_MS; performance.now() < deadline; ) {
      if (waitingFor().length > 0) {
        await pause(10);
        continue;
      }
      const before = begun;
      // Observers of size are told after the frame's callbacks, and may ask for another.
      await new Promise((resolve) => requestAnimationFrame(resolve));
      await pause(0);
      if (begun === before && waitingFor().length === 0) return;
    }
    throw new Error(`The page never settled. It waits for: ${waitingFor().join(", ")}`);
  };
}
