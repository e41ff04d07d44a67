// Bundles the playground into playground/dist, once the package is built.

import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

import { build, type BuildOptions, type Plugin } from "esbuild";

import { PAGE, WEB } from "./site.js";

const read = (path: string): string => readFileSync(join(WEB, path), "utf8");

/** KaTeX has each font in three formats, of which every browser with WebAssembly reads the first. */
const onlyWoff2: Plugin = {
  name: "only-woff2",
  setup(plugin) {
    plugin.onLoad({ filter: /katex\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /,\s*url\([^)]*\.(woff|ttf)\) format\("\w+"\)/g,
        "",
      ),
      loader: "css",
    }));
  },
};

const common: BuildOptions = {
  absWorkingDir: join(WEB, "playground"),
  outdir: PAGE,
  entryNames: "[name]",
  assetNames: "[name]",
  bundle: true,
  minify: true,
  target: "es2022",
  // The worker is handed its WebAssembly, so the package never looks for its own place.
  logOverride: { "empty-import-meta": "silent" },
};

rmSync(PAGE, { recursive: true, force: true });
await build({
  ...common,
  entryPoints: ["src/main.ts", "src/worker.ts", "style.css"],
  loader: { ".woff2": "file" },
  plugins: [onlyWoff2],
});
for (const path of ["playground/index.html", "playground/icon.svg", "package/dist/simplify.wasm"]) {
  copyFileSync(join(WEB, path), join(PAGE, basename(path)));
}
const licences = [
  `==== simplify-pipeline: MIT OR Apache-2.0\n\n${read("../LICENSE-MIT")}`,
  ...["katex", "diff"].map((name) => `==== ${name}\n\n${read(`node_modules/${name}/LICENSE`)}`),
  read("package/dist/THIRD-PARTY.txt"),
];
writeFileSync(join(PAGE, "licences.txt"), licences.join("\n"));

const files = readdirSync(PAGE).sort();
const digest = createHash("sha256");
for (const file of files) digest.update(readFileSync(join(PAGE, file)));
await build({
  ...common,
  entryPoints: ["src/offline/offline.ts"],
  define: { FILES: JSON.stringify(files), DIGEST: JSON.stringify(digest.digest("hex")) },
});
