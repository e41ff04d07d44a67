#include <stdio.h>

#include "simplify.h"

int main(void) {
    simplify_engine *engine = simplify_new();
    puts(simplify_request(engine, "{\"expr\": \"(x^2 - 1)/(x - 1)\"}"));
    puts(simplify_request(engine, "{\"equal\": [\"1/sqrt(2)\", \"sqrt(2)/2\"]}"));
    puts(simplify_request(engine, "{\"expr\": \"sq(3)\", \"rules\": \"always sq: sq(a_) => a_^2\"}"));
    puts(simplify_request(engine, "{\"expr\": \"1 + )\"}"));
    simplify_free(engine);
    return 0;
}
