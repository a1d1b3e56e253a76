"""Runs the references, a stretch at a time."""

from collections.abc import Generator, Mapping, Sequence
from contextlib import closing

from resurs.core.method import Progress
from resurs.core.result import plain
from resurs.methods import METHOD_IDS, find_method
from resurs.verification.cases import case_references
from resurs.verification.dossiers import dossier
from resurs.verification.records import Chapter, Finding, Outcome, Reference, Row
from resurs.verification.verification import Verification
from resurs.words.text import Text, formula


def references(method: str) -> list[Reference]:
    return case_references(method) + dossier(method).kernels()


def verify(methods: Sequence[str] = METHOD_IDS) -> Generator[Progress, None, Verification]:
    """Recompute every reference of `methods`. A missing SciPy is raised, so that the page can fetch it."""
    plan = [(find_method(id), references(id)) for id in dict.fromkeys(methods)]
    total, done, chapters = sum(len(listed) for _method, listed in plan), 0, []
    for method, listed in plan:
        outcomes = []
        for reference in listed:
            message = formula("{method}. {case}", method=method.title, case=reference.title)
            outcomes.append((yield from check(reference, message, done, total)))
            done += 1
        evidence = dossier(method.id)
        chapters.append(
            Chapter(method.id, method.title, tuple(outcomes), evidence.experiments(), evidence.caveats, method.sources)
        )
    return Verification(tuple(chapters))


def check(reference: Reference, message: Text, done: int = 0, total: int = 1) -> Generator[Progress, None, Outcome]:
    """One reference, with its progress told as that of the next of `total` after `done`."""
    yield Progress(done / total, message)
    try:
        found = reference.compute()
        if not isinstance(found, Mapping):
            found = yield from _relayed(found, message, done, total)
        pairs = ((each, found[each.key]) for each in reference.expectations)
        rows = [Row(each, entry.label, plain(entry.value), unit=entry.unit) for each, entry in pairs]
    except Exception as error:
        if isinstance(error, ModuleNotFoundError) and (error.name or "").partition(".")[0] == "scipy":
            raise
        rows = [Row(each, formula("{key}", key=each.key), error=error) for each in reference.expectations]
    return Outcome(reference, tuple(rows))


def _relayed(steps: Finding, message: Text, done: int, total: int) -> Finding:
    reached = 0.0  # a method with several stages may start its count again
    with closing(steps):
        while True:
            try:
                reached = min(1.0, max(reached, next(steps).fraction))
            except StopIteration as finished:
                return finished.value
            yield Progress((done + reached) / total, message)
