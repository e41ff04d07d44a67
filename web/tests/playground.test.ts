// The playground in a real browser.

import assert from "node:assert/strict";
import { after, test, type TestContext } from "node:test";

import type { BrowserContextOptions, Page } from "playwright-core";

import { EXAMPLES } from "../playground/src/examples.js";
import type { State } from "../playground/src/state.js";
import { launch, settled } from "../scripts/browser.js";
import { PAGE, serve } from "../scripts/site.js";

const [site, browser] = await Promise.all([serve(PAGE), launch()]);
after(() => browser.close().finally(site.close));

/** A page at a link, which must neither throw nor ask anything of another site. */
async function open(
  context: TestContext,
  state: Partial<State> = {},
  device: BrowserContextOptions = {},
  url = site.url,
): Promise<Page> {
  const page = await browser.newPage({ serviceWorkers: "block", ...device });
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(`${url}#${new URLSearchParams(state).toString()}`);
  await settled(page);
  return page;
}

async function type(page: Page, id: string, text: string): Promise<void> {
  await page.locator(`#${id}`).fill(text);
  await settled(page);
}

const texts = (page: Page, selector: string): Promise<string[]> =>
  page.locator(selector).allTextContents();
const answer = (page: Page): Promise<string | null> => page.locator(".plain code").textContent();

test("an answer is typeset as it is typed, spoken, and kept in the link", async (context) => {
  const page = await open(context, { expression: "" });
  await page.getByLabel("Expression").pressSequentially("x^2/x + x");
  await settled(page);
  assert.equal(await answer(page), "2*x where x != 0");
  assert.deepEqual(await texts(page, ".answer math mn"), ["2"]);
  await page.getByRole("status").getByText("2*x where x != 0").waitFor();
  await page.waitForURL(/#expression=x%5E2%2Fx\+%2B\+x$/);
  await page.reload();
  await settled(page);
  assert.equal(await answer(page), "2*x where x != 0");
});

test("a link sets the options, and one that is damaged does no harm", async (context) => {
  const page = await open(context, {
    expression: "sin(30)",
    angle: "degree",
    task: "?",
    form: "?",
  });
  assert.equal(await answer(page), "1/2");
  assert.ok(await page.getByLabel("Angles").isVisible());
});

test("an error is underlined in its own field and line", async (context) => {
  const page = await open(context, { expression: "a := 1\n𝑥 + π + ] + a" });
  assert.deepEqual(await texts(page, ".copy mark.error"), ["]"]);
  assert.equal(await page.locator("#expression").getAttribute("aria-invalid"), "true");
  await type(page, "expression", "a := 1\nb := 2 + )\na");
  assert.deepEqual(await texts(page, ".copy mark.error"), [")"]);
  await type(page, "expression", "h(2)");
  await page.getByText("Your own rules").click();
  await type(page, "rules", "always r: h(a_) => b_");
  assert.deepEqual(await texts(page, "#own-rules mark"), ["b_"]);
  await type(page, "rules", "always r: h(a_) => a_^3");
  assert.deepEqual([await answer(page), await texts(page, "mark")], ["8", []]);
});

test("the passes show what changed, and the restart on units", async (context) => {
  const page = await open(context, { expression: "y + x + x", view: "passes" });
  assert.equal((await texts(page, ".passes b")).length, 10);
  assert.match((await texts(page, ".passes li:has(b:text('systematic')) ins")).join(""), /^2\*/);
  await type(page, "expression", "2_km + 500_m");
  assert.match((await texts(page, ".restart .again")).join(), /^Restart under approximate/);
});

test("a step opens on its substeps, and code is in the language chosen", async (context) => {
  const page = await open(context, { expression: "x^5/x^2" });
  await page.locator(".steps summary").first().click();
  await page.locator(".substeps").getByText("subtract the exponents").waitFor();
  await page.getByRole("radio", { name: "Code" }).check();
  await page.getByLabel("Language").selectOption("rust");
  await page.getByText("fn compute(x: f64)").waitFor();
});

test("an answer is checked", async (context) => {
  const page = await open(context, { task: "check", reference: "(x + 2)^2", answer: "x^2 + 4" });
  assert.match((await texts(page, ".verdict")).join(), /Not the same.*They differ at x = /);
  await type(page, "answer", "x^2 + 4x + 4");
  assert.deepEqual(await texts(page, ".verdict h3"), ["Correct"]);
});

test("every example works and fits a phone in the dark", async (context) => {
  const phone = { viewport: { width: 340, height: 700 }, isMobile: true, hasTouch: true };
  const page = await open(context, {}, { ...phone, colorScheme: "dark" });
  for (const [name, example] of Object.entries(EXAMPLES)) {
    await page.getByRole("radio", { name: example.task ? "Check an answer" : "Simplify" }).check();
    await page.getByRole("button", { name, exact: true }).tap();
    await settled(page);
    assert.deepEqual([name, await texts(page, ".remark, .steps code")], [name, []]);
    assert.equal(await page.locator(".answer, .verdict").count(), 1, name);
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 340, name);
  }
  assert.match(
    await page.evaluate("getComputedStyle(document.body).backgroundColor"),
    /^rgb\(\d\d, /,
  );
  await page.locator("#answer").fill("");
  await page.getByRole("button", { name: "square root" }).tap();
  await page.keyboard.type("2");
  assert.equal(await page.locator("#answer").inputValue(), "sqrt(2)");
});

test("the keyboard reaches the views", async (context) => {
  const page = await open(context);
  const view = page.locator("[name=view]:focus");
  for (let presses = 0; presses < 30 && !(await view.count()); presses++)
    await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  await page.locator(".passes").waitFor();
});

test("what a user types stays text", async (context) => {
  const markup = '<img src="missing" onerror="document.title=1"><a href="#">x</a>';
  const page = await open(context, { expression: markup, name: markup, view: "code" });
  const count = (): Promise<number> => page.locator("main img, main a").count();
  assert.deepEqual([await count(), await page.locator("#expression").inputValue()], [0, markup]);
  await type(page, "expression", "x");
  assert.deepEqual(
    [await count(), (await texts(page, "#view")).join().includes("<img")],
    [0, true],
  );
  await page.getByText("Options").click();
  await page.getByLabel("Input").selectOption("latex");
  await type(page, "expression", String.raw`\href{#}{x} + \text{${markup}}`);
  assert.equal(await count(), 0);
});

test("a slow request is dropped for the next", async (context) => {
  const page = await open(context);
  const [first] = page.workers();
  assert.ok(first);
  // No input is slow on every machine, so the worker is made to stall.
  await first.evaluate("self.postMessage = () => { for (;;); }");
  await page.locator("#expression").fill("1 + 1");
  await type(page, "expression", "2 + 2");
  assert.equal(await answer(page), "4");
});

test("it works once its server is gone", async (context) => {
  const own = await serve(PAGE);
  context.after(own.close);
  const page = await open(
    context,
    { expression: "sqrt(12)" },
    { serviceWorkers: "allow" },
    own.url,
  );
  await page.evaluate(`navigator.serviceWorker.ready.then(() => navigator.serviceWorker.controller
    ?? new Promise((done) => navigator.serviceWorker.oncontrollerchange = done)).then(() => {})`);
  own.close();
  await page.reload();
  await settled(page);
  assert.equal(await answer(page), "2*sqrt(3)");
});
