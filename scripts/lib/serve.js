// Serves the folder named on the command line, and prints the address.

import { serveFolder } from "./static-server.js";

const USUAL_PORT = 8080;
const [folder = "dist"] = process.argv.slice(2);
const { PORT } = process.env;

try {
  const { url } = PORT
    ? await serveFolder(folder, { port: Number(PORT) })
    : await serveFolder(folder, { port: USUAL_PORT }).catch(() => serveFolder(folder));
  console.log(`VASS Playground is at ${url} (Ctrl+C stops it)`);
} catch (error) {
  console.error(`error: cannot serve on port ${PORT}; set PORT to another.\n${error}`);
  process.exitCode = 1;
}
