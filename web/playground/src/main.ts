import { button, byId, copyButton, fill } from "./dom.js";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { outcomeOf, spokenOf } from "./outcome.js";
import { Runner } from "./runner.js";
import { Fields, type State } from "./state.js";
import { nodesOf } from "./views.js";
import type { Report } from "./work.js";

/** The link and the screen reader wait for a pause in typing. */
const PAUSE_MS = 400;
/** What a phone's keyboard hides: a label, a name, and the text before and after the caret. */
const KEYS = [
  ["( )", "brackets", "(", ")"],
  ["+", "plus", " + ", ""],
  ["−", "minus", " - ", ""],
  ["×", "times", "*", ""],
  ["/", "over", "/", ""],
  ["^", "power", "^", ""],
  ["√", "square root", "sqrt(", ")"],
  ["π", "pi", "π", ""],
] as const;

const form = byId("state") as HTMLFormElement;
const fields = new Fields(form);
const editors = ["expression", "reference", "answer", "rules"].map((id) => new Editor(id));
const runner = new Runner(show);
const saveLink = afterPause(() => history.replaceState(null, "", fields.link()));
const speak = afterPause((text: string) => (byId("spoken").textContent = text));
let lastEditor: Editor | undefined;

function afterPause<T = void>(act: (value: T) => void): (value: T) => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return (value) => {
    clearTimeout(timer);
    timer = setTimeout(() => act(value), PAUSE_MS);
  };
}

function update(): void {
  const state = fields.read();
  form.dataset.mode = state.task;
  for (const key of ["task", "view"] as const) {
    for (const part of form.querySelectorAll<HTMLElement>(`[data-${key}]`)) {
      part.hidden = part.dataset[key] !== state[key];
    }
  }
  for (const editor of editors) editor.underline([]);
  byId("outcome").ariaBusy = "true";
  runner.request(state);
}

function show(report: Report): void {
  for (const editor of editors) editor.underline(report.remarks);
  fill(byId("result"), ...outcomeOf(report));
  fill(byId("view"), ...nodesOf(report.view));
  byId("outcome").ariaBusy = "false";
  speak(spokenOf(report));
}

/** After the whole state was replaced, nothing that bears on the result stays folded away. */
function reveal(): void {
  const state = fields.read();
  for (const details of byId("settings").querySelectorAll("details")) {
    const names = [...details.querySelectorAll("[name]")].map((it) => it.getAttribute("name"));
    details.open ||= (names as (keyof State)[]).some(
      (name) => state[name] !== fields.initial[name],
    );
  }
  update();
}

function followLink(): void {
  fields.follow(location.hash);
  reveal();
}

function exampleButton([title, example]: [string, Partial<State>]): HTMLElement {
  const own = button("chip", title, () => {
    // Back then returns to what the example replaced.
    history.replaceState(null, "", fields.link());
    fields.write(example);
    history.pushState(null, "", fields.link());
    reveal();
  });
  own.dataset.task = example.task ?? "simplify";
  return own;
}

function keyButton([label, name, before, after]: (typeof KEYS)[number]): HTMLElement {
  const own = button("key", label, () => {
    const shown = [lastEditor, ...editors].find((editor) => editor?.area.offsetParent);
    shown?.insert(before, after);
  });
  own.ariaLabel = name;
  // The field keeps the focus, and so the phone its keyboard.
  own.onmousedown = (event) => event.preventDefault();
  return own;
}

byId("examples").append(...Object.entries(EXAMPLES).map(exampleButton));
fill(byId("keys"), ...KEYS.map(keyButton));
fill(
  byId("share"),
  copyButton("Copy link", () => new URL(fields.link(), location.href).href),
);
for (const editor of editors) editor.area.addEventListener("focus", () => (lastEditor = editor));
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  update();
  saveLink();
});
addEventListener("hashchange", followLink);
followLink();

if ("serviceWorker" in navigator) {
  // A new release takes over all files at once. Nothing is lost, since the state is in the link.
  if (navigator.serviceWorker.controller) {
    navigator.serviceWorker.addEventListener("controllerchange", () => {
      history.replaceState(null, "", fields.link());
      location.reload();
    });
  }
  // Where it is refused, as in some private windows, the page works online.
  navigator.serviceWorker.register("offline.js").catch(() => undefined);
}
