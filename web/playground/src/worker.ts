import { load } from "simplify-pipeline";

import type { State } from "./state.js";
import { reportOn } from "./work.js";

export interface Job {
  module: WebAssembly.Module;
  state: State;
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  load(data.module)
    .then((simplifier) => postMessage(reportOn(data.state, simplifier)))
    .catch(reportError);
});
