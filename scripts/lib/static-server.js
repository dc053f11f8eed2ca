// A static file server on loopback, for `scripts/serve` and the browser tests.

import { readFile } from "node:fs/promises";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string | undefined>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * Serves `folder` under `prefix`. Port 0 is any free port. `compressed` sends gzip, as a real host does.
 * @param {string} folder
 * @param {{ port?: number, prefix?: string, compressed?: boolean }} options
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serveFolder(folder, { port = 0, prefix = "/", compressed = false } = {}) {
  /** @type {Map<string, Buffer>} */
  const known = new Map();
  /** @param {Buffer} body */
  const packed = (body) => {
    const digest = createHash("sha1").update(body).digest("hex");
    if (!known.has(digest)) known.set(digest, gzipSync(body));
    return known.get(digest);
  };
  const server = createServer(async (request, response) => {
    try {
      // Parsing resolves every `..`, and the path is not decoded afterwards.
      const { pathname } = new URL(request.url ?? "", "http://127.0.0.1");
      if (!pathname.startsWith(prefix)) throw new Error("outside the site");
      const file = pathname.slice(prefix.length) || "index.html";
      const body = await readFile(join(folder, file));
      const type = TYPES[extname(file)] ?? "application/octet-stream";
      if (compressed) response.setHeader("Content-Encoding", "gzip");
      response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache" }).end(compressed ? packed(body) : body);
    } catch {
      response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found");
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${prefix}`,
    close: () => server.close().closeAllConnections(),
  };
}
