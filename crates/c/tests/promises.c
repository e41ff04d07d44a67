/* What the header promises. */

#include <assert.h>
#include <pthread.h>
#include <string.h>

#include "simplify.h"

/* A released signature never changes. */
static simplify_engine *(*const make)(void) = simplify_new;
static const char *(*const ask)(simplify_engine *, const char *) = simplify_request;
static void (*const end)(simplify_engine *) = simplify_free;
static const char *(*const version)(void) = simplify_version;

enum { DEPTH = 5000, THREADS = 3 };

/* Deep nesting needs far more than the stack of this thread. */
static void *ask_deeply(void *engine) {
    char request[2 * DEPTH + 32] = "{\"expr\": \"";
    char *next = request + strlen(request);
    memset(next, '(', DEPTH);
    next[DEPTH] = 'x';
    memset(next + DEPTH + 1, ')', DEPTH);
    strcat(request, "\"}");
    assert(strstr(ask((simplify_engine *)engine, request), "\"result\":\"x\""));
    end((simplify_engine *)engine);
    return NULL;
}

int main(void) {
    simplify_engine *engine = make();
    pthread_t threads[THREADS];
    pthread_attr_t small;
    int k;

    assert(strcmp(version(), VERSION) == 0);
    assert(ask(NULL, "{}") == NULL);
    assert(strstr(ask(engine, NULL), "a null pointer"));
    assert(strstr(ask(engine, "{\"expr\": \"x\xb2\"}"), "not UTF-8"));
    assert(strstr(ask(engine, ""), "not a JSON object"));
    assert(strstr(ask(engine, "{\"expr\": \"\\u0000\"}"), "\"kind\":\"syntax\""));
    assert(strstr(ask(engine, "{\"expr\": \"sequence(k, k, 10^12)\"}"), "\"kind\":\"limit\""));
    assert(strstr(ask(engine, "{\"expr\": \"x\xc2\xb2/x\"}"), "\"result\":\"x\""));
    end(engine);
    end(NULL);

    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, 512 << 10);
    for (k = 0; k < THREADS; k++) assert(pthread_create(&threads[k], &small, ask_deeply, make()) == 0);
    for (k = 0; k < THREADS; k++) assert(pthread_join(threads[k], NULL) == 0);
    return 0;
}
