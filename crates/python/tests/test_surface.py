"""What a release promises. A line may be added to `surface.txt`, and none may go."""

import inspect
import os
from pathlib import Path

import simplify_pipeline
from simplify_pipeline import Error, Pass, SimplifyWarning, equal, math_verify, simplify
from simplify_pipeline._options import Flags

LISTING = Path(__file__).with_name("surface.txt")


def signature(function):
    whole = inspect.signature(function)
    bare = [one.replace(annotation=one.empty) for one in whole.parameters.values()]
    return whole.replace(parameters=bare, return_annotation=whole.empty)


def surface():
    instances = [
        *(simplify("x"), simplify("x").steps[0], equal("x", "x")),
        *(Error("syntax", ""), SimplifyWarning(""), Pass(print)),
    ]
    instances = {type(instance): instance for instance in instances}
    for name in simplify_pipeline.__all__:
        owner = getattr(simplify_pipeline, name)
        # Users are given these, and do not make them.
        yield name if name in ("Answer", "Formula") else f"{name}{signature(owner)}"
        if inspect.isclass(owner):
            members = set(dir(instances.get(owner, owner))) - set(dir(Exception))
            yield from (f"{name}.{member}" for member in members if not member.startswith("_"))
    for name in math_verify.__all__:
        parameters = inspect.signature(getattr(math_verify, name)).parameters
        yield f"math_verify.{name}({', '.join(parameters)})"
    yield from (f"option {name}" for name in Flags.__optional_keys__)


def test_nothing_else_is_public():
    public = {name for name in vars(simplify_pipeline) if not name.startswith("_")}
    assert public == {*simplify_pipeline.__all__, "math_verify"}


def test_the_surface_is_as_listed():
    if os.environ.get("BLESS") == "1":
        LISTING.write_text("".join(f"{line}\n" for line in sorted(surface())))
    assert sorted(surface()) == LISTING.read_text().splitlines()
