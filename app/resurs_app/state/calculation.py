"""Slow work, advanced a stretch at a time so that an edit or Cancel can stop it."""

from collections.abc import Callable, Generator, Mapping
from typing import Generic, TypeVar

from resurs.cases.case import Case
from resurs.cases.runner import work
from resurs.core.errors import InputError, Problem
from resurs.core.method import Progress
from resurs.core.result import Result
from resurs.words.text import _

Outcome = TypeVar("Outcome")


class Run(Generic[Outcome]):
    def __init__(self, start: Callable[[], Generator[Progress, None, Outcome]]) -> None:
        self._start = start
        self._steps: Generator[Progress, None, Outcome] | None = None
        self.running = True
        self.cancelled = False
        self.progress: Progress | None = None
        self.partial: Result | None = None
        self.news = object()  # a new token whenever there is more to show, since work may add to a result in place
        self.outcome: Outcome | None = None
        self.problems: tuple[Problem, ...] = ()

    def advance(self) -> None:
        """A missing module is the caller's to fetch; the next call then starts the work again."""
        steps, self._steps, self.problems = self._steps or self._start(), None, ()
        try:
            self.progress = next(steps)
        except StopIteration as done:
            self.running, self.outcome, self.partial, self.news = False, done.value, None, object()
        except InputError as error:
            self._stop(error.problems)
        except MemoryError:
            self._stop((Problem("", _("This case needs more memory than the browser gives.")),))
        else:
            self._steps = steps
            if self.progress.partial:
                self.partial, self.news = self.progress.partial, object()

    def cancel(self) -> None:
        if self.running:
            self._steps, self.running, self.cancelled = None, False, True

    def fail(self, problem: Problem) -> None:
        self._stop((problem,))
        self.cancelled = True  # so that it can be tried again

    def _stop(self, problems: tuple[Problem, ...]) -> None:
        self.running, self.outcome, self.partial, self.problems = False, None, None, problems
        self.news = object()


class Calculation(Run[Result]):
    def __init__(self, case: Case, chosen: Mapping[str, str], standing: tuple[Problem, ...] = ()) -> None:
        """`standing` are the last run's problems. They stay beside their fields until this run knows better."""
        super().__init__(lambda: work(case, chosen))
        self.problems = standing

    @property
    def result(self) -> Result | None:
        return self.outcome or self.partial
