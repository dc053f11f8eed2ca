// Runs jobs for the page. It holds nothing of any one release: its first message brings the
// module to run, and the address of that module's bindings.

/** @typedef {(request: unknown) => void} Serve */

/** @type {Serve | undefined} */
let serve;

/**
 * @param {[string, WebAssembly.Module | ArrayBuffer]} message
 * @returns {Promise<Serve>}
 */
async function load([address, module]) {
  const bindings = await import(address);
  await bindings.default({ module_or_path: module });
  return bindings.serve;
}

addEventListener("message", async ({ data }) => {
  try {
    if (serve) return serve(data);
    serve = await load(data);
    self.postMessage(["ready"]);
  } catch (error) {
    self.postMessage(["failed", String(error)]);
  }
});
