import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import type * as api from "simplify-pipeline";

export interface Request extends Pick<api.Options, "complex" | "angle" | "from"> {
  expr: string;
}

export interface Reply {
  result?: string;
  conditions?: string[];
  error?: object;
  micros: number;
}

export type Engine = (request: Request) => Reply;

export function timed<T>(work: () => T): [result: T, micros: number] {
  const start = performance.now();
  const result = work();
  return [result, 1000 * (performance.now() - start)];
}

/** The package as it is installed in a folder. Its time is that of the whole call. */
export async function installed(folder: string): Promise<Engine> {
  const entry = createRequire(resolve(folder, "index.js")).resolve("simplify-pipeline");
  const { simplify } = await ((await import(pathToFileURL(entry).href)) as typeof api).load();
  return ({ expr, complex, angle, from }) => {
    const [answer, micros] = timed(() => simplify(expr, { complex, angle, from }));
    return { ...answer, micros };
  };
}
