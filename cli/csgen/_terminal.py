"""Colours and the progress bar, which only a terminal gets."""

from typing import TextIO

from rich.console import Console
from rich.progress import BarColumn, Progress
from rich.segment import Segment, Segments
from rich.style import Style


class Terminal:
    def __init__(self) -> None:
        # The bar is drawn by its caller, since a process that has a second thread cannot fork workers.
        self._bar = Progress(
            BarColumn(30),
            "{task.completed:,} of {task.total:,} files",
            console=Console(stderr=True),
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
        )
        self._task = self._bar.add_task("")

    def print(self, parts: list[tuple[str, str]], stream: TextIO) -> None:
        line = [*(Segment(text, Style.parse(style)) for text, style in parts), Segment.line()]
        Console(file=stream, force_terminal=True).print(Segments(line), crop=False)

    def draw_bar(self, done: int, total: int) -> None:
        self._bar.update(self._task, completed=done, total=total, refresh=True)
        self._bar.start()
        self._bar.console.show_cursor()  # rich hides it, and a run that is killed would leave it hidden

    def erase_bar(self) -> None:
        self._bar.stop()
