/* simplify-pipeline from C and C++: a JSON request in, a JSON reply out.
 * docs/c.md has the keys. Licensed under MIT or Apache-2.0, at your choice. */

#ifndef SIMPLIFY_H
#define SIMPLIFY_H

#ifdef __cplusplus
extern "C" {
#endif

/* Memory that one request after another reuses. No reply depends on an earlier request.
 * Only one thread at a time may use an engine. Separate engines run in parallel. */
typedef struct simplify_engine simplify_engine;

/* A new engine, for simplify_free to end. Never NULL. */
simplify_engine *simplify_new(void);

/* Answers a request, such as {"expr": "x/x"}, with one line of JSON. Both are UTF-8 and end in a
 * NUL. Whatever is wrong with the request, a NULL included, the reply then has the key "error",
 * and the engine stays usable.
 *
 * The engine owns the reply, which lasts until its next request or its end. Only a NULL engine
 * gives NULL. */
const char *simplify_request(simplify_engine *engine, const char *request);

/* Ends an engine, with its last reply. NULL is allowed. */
void simplify_free(simplify_engine *engine);

/* The version of the library, such as "0.1.0". It lasts for ever. */
const char *simplify_version(void);

#ifdef __cplusplus
}
#endif

#endif
