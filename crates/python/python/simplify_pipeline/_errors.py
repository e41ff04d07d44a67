"""What goes wrong, and where in the text."""

from collections.abc import Iterable
from typing import Literal

Span = tuple[int, int]
Kind = Literal["syntax", "dimension", "limit", "plugin", "internal"]

# The characters that an excerpt shows on either side of the start of a span.
_REACH = 60


class Error(Exception):
    """A request that gave no answer. `undef` is an answer, not an error.

    `labels` pairs each span of `text` that is to blame with a remark, the chief one first.
    A span counts characters, as a slice does. `help` says what to write instead.

    >>> [error] = simplify_many(["2*(x + 1"], return_errors=True)
    >>> error.kind, error.span
    ('syntax', (2, 3))
    """

    def __init__(
        self,
        kind: Kind,
        message: str,
        labels: Iterable[tuple[Span, str]] = (),
        help: str | None = None,
        text: str | None = None,
    ) -> None:
        self.kind = kind
        self.message = message
        self.labels = tuple(labels)
        self.help = help
        self.text = text
        super().__init__(kind, message, self.labels, help, text)

    @property
    def span(self) -> Span | None:
        """The chief place, if a part of the text is to blame."""
        return self.labels[0][0] if self.labels else None

    def __str__(self) -> str:
        lines = [f"{self.kind}: {self.message}"]
        if self.text is not None and self.labels:
            lines += _excerpt(self.text, *self.labels[0])
        if self.help:
            lines.append(f"help: {self.help}")
        return "\n".join(lines)


class FalseError(Error):
    """An error in the place of a comparison, where a true value would count as a right answer."""

    def __bool__(self) -> bool:
        return False


def _excerpt(text: str, span: Span, remark: str) -> list[str]:
    start, end = span
    before = text[max(start - _REACH, 0) : start].rpartition("\n")[2]
    after = text[start : start + _REACH].partition("\n")[0]
    shown = "".join(c if c.isprintable() else " " for c in before + after)
    marks = "^" * max(min(end - start, len(after)), 1)
    return [f"  {shown}", f"  {' ' * len(before)}{marks} {remark}".rstrip()]


class SimplifyWarning(UserWarning):
    """A doubtful reading or a hint. Those of an answer are in its `warnings`, and not issued.

    >>> simplify("sqrt(-4)").warnings[0].message.startswith("the value is not real")
    True
    """

    def __init__(self, message: str, span: Span | None = None) -> None:
        self.message = message
        self.span = span
        super().__init__(message, span)

    def __str__(self) -> str:
        return self.message
