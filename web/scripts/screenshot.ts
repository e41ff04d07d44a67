// Renews the picture in the README.

import { join } from "node:path";

import { launch, settled } from "./browser.js";
import { PAGE, serve, WEB } from "./site.js";

const [site, browser] = await Promise.all([serve(PAGE), launch()]);
const page = await browser.newPage({ viewport: { width: 1100, height: 600 } });
const state = new URLSearchParams({ expression: "(2x^2 - 18)/(x^2 + 4x + 3)", view: "passes" });
await page.goto(`${site.url}#${state.toString()}`);
await settled(page);
await page.evaluate(() => document.fonts.ready);
await page.screenshot({ path: join(WEB, "../docs/playground.png"), fullPage: true });
await browser.close();
site.close();
