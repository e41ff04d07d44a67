from collections.abc import Sequence
from typing import Any, Literal, TypeAlias, final

from ._errors import Error, Span
from ._options import Pass
from ._results import Verdict

_Tree: TypeAlias = list[tuple[str, Any]]
_Request: TypeAlias = tuple[_Tree, list[str]]
_Stop: TypeAlias = Literal["done", "budget", "timeout"]
_Remarks: TypeAlias = list[tuple[str, Span | None]]
_TextReply: TypeAlias = tuple[str, list[str], str | None, _Stop, _Remarks, list[tuple[str, str]]]
_TreeReply: TypeAlias = tuple[_Tree, list[_Tree], _Stop, list[str], list[tuple[str, _Tree]]]
_Compared: TypeAlias = tuple[
    Verdict, list[tuple[str, str]], list[str | None], str | None, bool, list[str]
]
_DerivedStep: TypeAlias = tuple[str, str, str, str, str, list[_DerivedStep]]
_Derived: TypeAlias = tuple[str, list[_DerivedStep], str, str]

VERSION: str

@final
class Formula:
    @property
    def operator(self) -> str | None: ...
    @property
    def operands(self) -> tuple[Formula, ...]: ...

@final
class Rules:
    def __new__(cls, name: str, text: str) -> Rules: ...
    @property
    def warnings(self) -> _Remarks: ...

@final
class Engine:
    def __new__(
        cls, flags: Sequence[tuple[str, str]], rules: Sequence[Rules], plugins: Sequence[Pass]
    ) -> Engine: ...
    @property
    def claimed_names(self) -> list[str]: ...
    def run_texts(
        self, texts: Sequence[str], first_stream: int, jobs: int
    ) -> list[_TextReply | Error]: ...
    def run_trees(self, requests: Sequence[_Request], jobs: int) -> list[_TreeReply | Error]: ...
    def steps_of_text(self, text: str, stream: int) -> list[tuple[str, str]]: ...
    def derivation_of_text(self, text: str, stream: int) -> _Derived | None: ...
    def steps_of_tree(self, request: _Request) -> list[tuple[str, str]]: ...
    def equal_texts(
        self, pairs: Sequence[tuple[str, str]], jobs: int
    ) -> list[_Compared | Error]: ...
    def equal_trees(self, request: _Request) -> _Compared: ...
    def read(self, text: str) -> _Tree: ...

def is_symbol_name(name: str) -> bool: ...
