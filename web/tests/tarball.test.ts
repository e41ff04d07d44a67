// The package as a user gets it: packed, and installed in an empty folder.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

import ts from "typescript";

import { launch } from "../scripts/browser.js";
import { serve, WEB } from "../scripts/site.js";
import { read } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "simplify-"));
const dist = join(folder, "node_modules/simplify-pipeline/dist");
after(() => rmSync(folder, { recursive: true }));

function run(program: string, ...words: string[]): string {
  return execFileSync(program, words, { cwd: folder, encoding: "utf8" });
}

const tarball = run("npm", "pack", "--silent", join(WEB, "package")).trim();
run("npm", "install", "--offline", "--silent", "--prefix", folder, tarball);

test("the version is the workspace's", () => {
  assert.equal(
    tarball,
    `simplify-pipeline-${/^version = "(.*)"/m.exec(read("Cargo.toml"))?.[1] ?? ""}.tgz`,
  );
});

for (const page of ["README.md", "docs/javascript.md", "web/package/README.md"]) {
  test(`the examples of ${page} print what their comments say`, () => {
    const blocks = [...read(page).matchAll(/^```js\n(.*?)^```/gms)].map(([, block]) => block ?? "");
    const expected = [...blocks.join("").matchAll(/\/\/ (.*\n)/g)].map(([, line]) => line);
    assert.ok(expected.length > 0);
    writeFileSync(join(folder, "example.mjs"), blocks.join("\n"));
    assert.equal(run(process.execPath, "example.mjs"), expected.join(""));
  });
}

test("the types are as listed, and need no others", () => {
  const entry = join(dist, "index.d.ts");
  const program = ts.createProgram([entry], {
    strict: true,
    types: [],
    module: ts.ModuleKind.NodeNext,
  });
  const [checker, source] = [program.getTypeChecker(), program.getSourceFile(entry)];
  const own = program
    .getSourceFiles()
    .filter((file) => file.fileName.includes("simplify-pipeline/dist"));
  assert.deepEqual(
    own.flatMap((file) => program.getSemanticDiagnostics(file)).map((it) => it.messageText),
    [],
  );
  const module = source && checker.getSymbolAtLocation(source);
  assert.ok(module);
  const printer = ts.createPrinter({ removeComments: true });
  const printed = (node: ts.Node): string =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^export (declare )?/, "")
      .replace(/\s+/g, " ");
  const lines = checker.getExportsOfModule(module).flatMap((exported) => {
    const symbol =
      exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    return (symbol.declarations ?? []).flatMap((node) =>
      ts.isInterfaceDeclaration(node)
        ? [...(node.heritageClauses ?? []), ...node.members].map(
            (it) => `${symbol.name}: ${printed(it).trim()}`,
          )
        : printed(node),
    );
  });
  const [path, listing] = [join(WEB, "tests/surface.txt"), `${lines.sort().join("\n")}\n`];
  if (process.env.BLESS === "1") writeFileSync(path, listing);
  assert.equal(listing, readFileSync(path, "utf8"));
});

test("a page can import it without a bundler, and outlives an overflow", async (context) => {
  const script = `
    const { simplify } = await (await import("./index.js")).load();
    const deep = simplify("(".repeat(300000) + "x", { limit: { nesting: 1e7 } });
    postMessage(deep.error.kind + "; " + simplify("sqrt(8)").text);`;
  // Outside a worker, Chromium makes no second instance of a module as large as an unoptimised one.
  const start = `new Worker("ask.js", { type: "module" }).onmessage = (it) => document.body.append(it.data)`;
  writeFileSync(join(dist, "ask.js"), script);
  writeFileSync(join(dist, "index.html"), `<body><script>${start}</script>`);
  const [site, browser] = await Promise.all([serve(dist), launch()]);
  context.after(() => browser.close().finally(site.close));
  const page = await browser.newPage();
  await page.goto(site.url);
  await page.getByText("limit; 2*sqrt(2)").waitFor();
});
