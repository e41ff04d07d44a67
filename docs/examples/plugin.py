"""A pass in Python: `fib(n)` of a small natural number is that Fibonacci number."""

import json
import sys
from typing import Any


def fibonacci(n: int) -> int:
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a


def text_of(node: dict[str, Any]) -> str:
    if "op" not in node:
        return str(node.get("number") or node["name"])
    op, args = node["op"], [text_of(arg) for arg in node["args"]]
    if op == "fib" and len(args) == 1 and args[0].isdigit() and int(args[0]) < 10_000:
        return str(fibonacci(int(args[0])))
    if len(args) > 1 and (not op[0].isalpha() or op in ("and", "or", "xor")):
        return "(" + f" {op} ".join(f"({arg})" for arg in args) + ")"
    return f"{op}({', '.join(args)})"


for line in sys.stdin:
    request = json.loads(line)
    reply: dict[str, Any]
    if "protocol" in request:
        reply = {"protocol": 1, "name": "fibonacci", "before": ["advanced"]}
    elif "fib(" in request["text"] and request["tree"]:
        reply = {"id": request["id"], "text": text_of(request["tree"])}
    else:
        reply = {"id": request["id"], "unchanged": True}
    print(json.dumps(reply), flush=True)
