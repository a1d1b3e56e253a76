"""Earlier and later states of the form, for Undo and Redo."""

from collections import deque

from resurs.cases.case import Case
from resurs_app.state.draft import Draft

_STEPS = 100
# Each edit of a long table makes a copy of it, so fewer steps are kept.
_STEPS_IF_LARGE, _LARGE_CELLS = 5, 100_000
_HISTORIES_LEFT = 8


class History:
    def __init__(self) -> None:
        self.past: list[Draft] = []
        self.future: list[Draft] = []
        self._typed_into: object = None
        self._has_moved = False  # since the case was entered
        # The histories of cases that were left, the latest first: each one's states, and the place of the last shown.
        self._left: deque[tuple[list[Draft], int]] = deque(maxlen=_HISTORIES_LEFT)

    def record(self, before: Draft, typed_into: object = None) -> None:
        """An edit has replaced `before`. Typing on in the same control is one step, however many pauses it has."""
        if self.future:
            self._put_by(before)  # the browser's Back still leads to the states that Redo now loses
        if typed_into is None or typed_into != self._typed_into:
            self.past.append(before)
            del self.past[: -(_STEPS_IF_LARGE if before.case.cell_count() > _LARGE_CELLS else _STEPS)]
        self._typed_into, self._has_moved = typed_into, True
        self.future.clear()

    def end_step(self) -> None:
        self._typed_into = None

    def undo(self, now: Draft) -> Draft | None:
        return self._step(now, self.past, self.future)

    def redo(self, now: Draft) -> Draft | None:
        return self._step(now, self.future, self.past)

    def leave(self, now: Draft) -> None:
        self._put_by(now)
        self.past, self.future, self._typed_into = [], [], None

    def enter(self, case: Case) -> None:
        """If the case is a state of one that was left, its history goes on from that state."""
        for states, last_shown in self._left:
            places = [place for place, state in enumerate(states) if _same_values(state.case, case)]
            if places:
                place = min(places, key=lambda place: abs(place - last_shown))
                self.past, self.future = states[:place], states[:place:-1]
                return

    def _put_by(self, now: Draft) -> None:
        if self._has_moved:
            self._left.appendleft(([*self.past, now.copy(), *reversed(self.future)], len(self.past)))
        self._has_moved = False

    def _step(self, now: Draft, taken_from: list[Draft], left_on: list[Draft]) -> Draft | None:
        if not taken_from:
            return None
        self._typed_into, self._has_moved = None, True
        left_on.append(now)
        return taken_from.pop().copy()


def _same_values(one: Case, other: Case) -> bool:
    return (one.method, one.inputs, one.kept) == (other.method, other.inputs, other.kept)
