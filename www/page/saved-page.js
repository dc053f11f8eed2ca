// Starts a page that was saved as one file: gives each file in it an address, and runs the binary.

/** @type {{ source: string | null, scene: string, files: Record<string, string> }} */
const { source, scene, files } = JSON.parse(document.getElementById("saved-page")?.textContent ?? "");

/** @param {[string, string]} file A name, and the content in gzip and base64. */
async function unpack([name, packed]) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const content = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  const file = new Blob([content], { type: name.endsWith(".wasm") ? "application/wasm" : "text/javascript" });
  // A file on disk has no origin, so its workers cannot import its blobs.
  if (name !== "bindings.js") return [name, URL.createObjectURL(file)];
  return [name, `data:${file.type},${encodeURIComponent(await file.text())}`];
}

const addresses = Object.fromEntries(await Promise.all(Object.entries(files).map(unpack)));
Object.assign(window, { savedPage: { source, scene, addresses } });
const bindings = await import(addresses["bindings.js"]);
await bindings.default({ module_or_path: addresses["binary.wasm"] });

export {};
