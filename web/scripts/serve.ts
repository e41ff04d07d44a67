import { PAGE, serve } from "./site.js";

const port = process.env.PORT ?? "8080";
try {
  console.log(`The playground is at ${(await serve(PAGE, Number(port))).url}; Ctrl-C ends it.`);
} catch (cause) {
  console.error(`Cannot serve on port ${port}; PORT names another. ${String(cause)}`);
  process.exitCode = 1;
}
