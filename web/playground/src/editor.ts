// A text area over a copy of its text, which gives it its height and carries the underlines.

import { byId, type Child, element, fill } from "./dom.js";
import type { Remark } from "./work.js";

export class Editor {
  readonly area: HTMLTextAreaElement;
  private readonly copy = element("div", "copy");

  constructor(id: string) {
    this.area = byId(id) as HTMLTextAreaElement;
    this.copy.ariaHidden = "true";
    this.area.before(this.copy);
  }

  /** Shows the text as it is now, under those of the remarks that point into it. */
  underline(remarks: Remark[]): void {
    const own = remarks
      .flatMap(({ mark, severity }) => (mark?.in === this.area.id ? [{ ...mark, severity }] : []))
      .sort((one, other) => one.start - other.start);
    // The blank keeps an empty last line, and can be underlined where something is missing.
    const text = `${this.area.value}\u00a0`;
    const pieces: Child[] = [];
    let done = 0;
    for (const { start, end, severity } of own) {
      if (start < done) continue;
      const stop = Math.max(end, start + 1);
      pieces.push(text.slice(done, start), element("mark", severity, text.slice(start, stop)));
      done = stop;
    }
    fill(this.copy, ...pieces, text.slice(done));
    this.area.ariaInvalid = String(own.some(({ severity }) => severity === "error"));
    if (own.length > 0) this.area.setAttribute("aria-describedby", "spoken");
    else this.area.removeAttribute("aria-describedby");
  }

  /** Puts the two halves of a sign around the selection. */
  insert(before: string, after: string): void {
    const { selectionStart: start, selectionEnd: end, value } = this.area;
    const inner = after ? value.slice(start, end) : "";
    const caret = start + before.length + inner.length;
    this.area.focus();
    this.area.setRangeText(before + inner + after, start, end);
    this.area.setSelectionRange(caret, caret);
    this.area.dispatchEvent(new Event("input", { bubbles: true }));
  }
}
