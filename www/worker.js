// Runs jobs for the page. It holds nothing of any one release: its first message brings the
// page's own compiled module and the address of that module's bindings.

/** @typedef {(request: unknown) => void} Serve */

/** @type {Promise<Serve> | undefined} */
let loading;

/**
 * @param {[string, WebAssembly.Module]} message
 * @returns {Promise<Serve>}
 */
async function load([address, module]) {
  const bindings = await import(address);
  await bindings.default({ module_or_path: module });
  return bindings.serve;
}

addEventListener("message", async ({ data }) => {
  try {
    if (loading) (await loading)(data);
    else await (loading = load(data));
  } catch (error) {
    self.postMessage(["failed", String(error)]);
  }
});
