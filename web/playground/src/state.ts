// The state of the page is its form's fields, and the link holds those that are not as they began.

const NAMES = [
  ...["task", "expression", "reference", "answer", "view", "language", "name", "rules"],
  ...["form", "require", "tolerance", "angle", "complex", "strategy", "digits", "from", "assume"],
] as const;

export type State = Record<(typeof NAMES)[number], string>;

export class Fields {
  readonly initial: State;

  constructor(private readonly form: HTMLFormElement) {
    this.initial = this.read();
  }

  read(): State {
    return Object.fromEntries(NAMES.map((name) => [name, this.field(name).value])) as State;
  }

  /** Whatever is left out, or is none of a field's choices, is as it began. */
  write(state: Partial<State>): void {
    for (const name of NAMES) {
      const [field, value] = [this.field(name), state[name] ?? this.initial[name]];
      field.value = value;
      const isChoice = field instanceof HTMLSelectElement || field instanceof RadioNodeList;
      if (isChoice && field.value !== value) field.value = this.initial[name];
    }
  }

  /** The text of the question is always in it, so a link outlasts a change of the first example. */
  link(): string {
    const state = this.read();
    const kept = state.task === "check" ? ["reference", "answer"] : ["expression"];
    const names = NAMES.filter((name) => kept.includes(name) || state[name] !== this.initial[name]);
    return `#${new URLSearchParams(names.map((name) => [name, state[name]])).toString()}`;
  }

  follow(link: string): void {
    this.write(Object.fromEntries(new URLSearchParams(link.slice(1))));
  }

  private field(name: string): { value: string } {
    return this.form.elements.namedItem(name) as HTMLInputElement | RadioNodeList;
  }
}
