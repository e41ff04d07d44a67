// Builds nodes. A string always becomes a text node, and KaTeX builds nodes too.

import katex from "katex";

/** Typesetting more than this would hold up typing, and nobody would read it. */
const MOST_TYPESET = 3000;
const MOST_SHOWN = 20_000;

export type Child = Node | string | false | undefined;

export function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  fill(node, ...children);
  return node;
}

export function fill(node: Element, ...children: Child[]): void {
  node.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function button(className: string, label: string, act: () => void): HTMLButtonElement {
  return Object.assign(element("button", className, label), { type: "button", onclick: act });
}

export function copyButton(label: string, text: () => string): HTMLButtonElement {
  const own = button("small", label, () => {
    // A page that is not served securely has no clipboard.
    const copy = async (): Promise<void> => navigator.clipboard.writeText(text());
    void copy()
      .then(
        () => "Copied",
        () => "Cannot copy",
      )
      .then((outcome) => {
        own.textContent = outcome;
        setTimeout(() => (own.textContent = label), 1500);
      });
  });
  own.ariaLive = "polite";
  return own;
}

export function shortened(text: string, most = MOST_SHOWN): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

/** `undefined` if it is too long, or KaTeX cannot read it. */
export function typeset(
  latex: string,
  style: "display" | "text" = "display",
): HTMLElement | undefined {
  if (latex.length > MOST_TYPESET) return undefined;
  const node = element("span", "math");
  try {
    katex.render(`\\${style}style ${latex}`, node, { trust: false, strict: "ignore" });
    return node;
  } catch {
    return undefined;
  }
}

export function formula(latex: string, style?: "text"): HTMLElement {
  return typeset(latex, style) ?? element("code", "", shortened(latex, MOST_TYPESET));
}

/** A message as a sentence, with what stands between backticks as code. */
export function sentence(message: string): Child[] {
  const text = shortened(message, 600).replace(/^[a-z](?=[a-z]+[ ,]| [a-z]{2})/, (it) =>
    it.toUpperCase(),
  );
  return text.split("`").map((part, place) => (place % 2 ? element("code", "", part) : part));
}
