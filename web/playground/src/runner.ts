// Works on the newest state in a worker, and drops a slow job that nobody waits for any more.

import type { State } from "./state.js";
import type { Report } from "./work.js";
import type { Job } from "./worker.js";

/** How long a newer state waits for the running job. A fresh worker takes about as long. */
const PATIENCE_MS = 250;

export class Runner {
  private readonly module = fetch("simplify.wasm")
    .then((response) => response.arrayBuffer())
    .then((bytes) => WebAssembly.compile(bytes));
  private worker: Worker | undefined;
  private waiting: State | undefined;
  private isBusy = false;
  private impatience: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly show: (report: Report) => void) {}

  request(state: State): void {
    this.waiting = state;
    this.module.then(
      (module) => this.advance(module),
      (cause: unknown) => this.fail(String(cause)),
    );
  }

  private advance(module: WebAssembly.Module): void {
    if (!this.waiting) return;
    if (this.isBusy) {
      this.impatience ??= setTimeout(() => {
        this.discardWorker();
        this.advance(module);
      }, PATIENCE_MS);
      return;
    }
    this.worker ??= this.startWorker(module);
    this.worker.postMessage({ module, state: this.waiting } satisfies Job);
    [this.isBusy, this.waiting] = [true, undefined];
  }

  private startWorker(module: WebAssembly.Module): Worker {
    const worker = new Worker("worker.js");
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      this.rest();
      if (this.waiting) this.advance(module);
      else this.show(data);
    };
    worker.onerror = (event) => {
      this.discardWorker();
      if (this.waiting) this.advance(module);
      else this.fail(event.message || "its worker did not start");
    };
    return worker;
  }

  private rest(): void {
    clearTimeout(this.impatience);
    [this.isBusy, this.impatience] = [false, undefined];
  }

  private discardWorker(): void {
    if (this.worker) [this.worker.onmessage, this.worker.onerror] = [null, null];
    this.worker?.terminate();
    this.worker = undefined;
    this.rest();
  }

  private fail(cause: string): void {
    this.show({ remarks: [{ severity: "error", message: `the simplifier cannot run: ${cause}` }] });
  }
}
