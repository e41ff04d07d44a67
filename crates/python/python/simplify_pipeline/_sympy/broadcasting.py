"""What a lambdified function calls, so that its results have the shapes of its arguments."""

from typing import Any


def like(value: Any, *inputs: Any) -> Any:
    """The value in the shape that it would have had, if these inputs had not cancelled out."""
    shapes = [one.shape for one in inputs if getattr(one, "shape", ())]
    if not shapes:
        return value + 0.0
    import numpy

    return value + numpy.zeros(numpy.broadcast_shapes(*shapes))


def array(rows: Any, *others: Any, **options: Any) -> Any:
    """`numpy.array`, but entries of different shapes are broadcast, after the axes of the rows."""
    import numpy

    try:
        return numpy.array(rows, *others, **options)
    except ValueError:
        shape = []
        entries = [rows]
        while all(type(entry) is list for entry in entries):
            shape.append(len(entries[0]))
            entries = [part for entry in entries for part in entry]
    stacked = numpy.array(numpy.broadcast_arrays(*entries), *others, **options)
    return stacked.reshape(*shape, *stacked.shape[1:])
