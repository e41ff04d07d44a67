// Serves a folder to this machine alone.

import { once } from "node:events";
import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, resolve } from "node:path";

export const WEB = resolve(import.meta.dirname, "..");
export const PAGE = join(WEB, "playground/dist");

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

export interface Site {
  url: string;
  close: () => void;
}

/** Only the files that the folder itself holds. The port 0 is any free one. */
export async function serve(folder: string, port = 0): Promise<Site> {
  const files = new Set(readdirSync(folder));
  const server = createServer((request, response) => {
    const name = (request.url ?? "").replace(/^\/|\?.*/g, "") || "index.html";
    const headers = { "content-type": TYPES[extname(name)] ?? "text/plain; charset=utf-8" };
    const missing = (): void => void response.writeHead(404).end();
    if (!files.has(name)) missing();
    else
      readFile(join(folder, name)).then(
        (body) => response.writeHead(200, headers).end(body),
        missing,
      );
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
