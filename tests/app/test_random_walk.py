"""A seeded walk over a tab's actions. The result belongs to the inputs shown, and no entered value goes unasked."""

import json
import random
import re

import pytest

import resurs
from resurs.core.inputs import Choice, Either, Number, Table
from resurs.core.validation import used_fields
from resurs.materials.material import properties_of
from resurs_app.state.tab import Tab
from support.tabs import act, held

STEPS = 70
# The methods that answer at once. A carry leads on to hardened-shaft as well.
STARTS = ("hardening-factor", "staircase", "variable-load", "sn-curve", "spindle-preload")


def values(tab):
    """All that is entered, in sight or not."""
    case, options = held(tab), tab.open_case.draft.chosen
    return {name: value for name, value in (case.inputs | case.kept).items() if name not in options}


def outcome(case):
    try:
        return resurs.run(json.loads(case.to_json())).to_dict()
    except resurs.InputError:
        return None


class Walk:
    """Each step is one thing that a user does. It returns the inputs that the user meant it to change."""

    def __init__(self, seed):
        self.random, self.tab = random.Random(seed), Tab()
        act(self.tab, "open", fragment=STARTS[seed % len(STARTS)])
        self.undone_to, self.redone_to = [], []
        self.untouched = dict(values(self.tab))  # the example's values that the user has not spoken for
        self.pinned = None

    @property
    def draft(self):
        return self.tab.open_case.draft

    def shown(self, kind):
        fields = [f for f in used_fields(self.draft.method, self.draft.settings()) if isinstance(f, kind)]
        return self.random.choice(fields) if fields else None

    def do(self, kind, **arguments):
        self.tab.act({"type": kind, **arguments})

    def near(self, number):
        return f"{(number if isinstance(number, int | float) else 2) * self.random.uniform(0.9, 1.1):.4g}"

    def edit(self):
        if field := self.shown(Number):
            text, visit = self.near(values(self.tab).get(field.name)), self.random.random()
            for typed in (self.random.choice(["", "x", text[:1]]), text):
                self.do("set", field=field.name, text=typed, visit=visit)
            assert values(self.tab)[field.name] == float(text)
            return {field.name}

    def edit_cell(self):
        if (table := self.shown(Table)) and (columns := values(self.tab).get(table.name)):
            column = self.random.choice([c.name for c in table.columns if isinstance(c, Number)])
            text = self.near(columns.get(column, [None])[0])
            self.do("cell", table=table.name, row=0, column=column, text=text, visit=self.random.random())
            assert values(self.tab)[table.name] == columns | {column: values(self.tab)[table.name][column]}
            return {table.name}

    def choose(self):
        if field := self.shown(Choice | Either):
            self.do("set", field=field.name, text=self.random.choice(list(field.options)), visit=self.random.random())
            return {field.name}

    def import_file(self):
        table = self.shown(Table)
        given = (example.inputs.get(table.name) for example in self.draft.method.examples.values() if table)
        if rows := next((rows for rows in given if isinstance(rows, list)), None):
            lines = [rows[0], *(row.values() for row in rows[: self.random.randint(1, len(rows))])]
            content = "\n".join(",".join(map(str, line)) for line in lines).encode()
            self.do("table-file", table=table.name, name="own.csv", content=content)
            is_taken = self.tab.open_case.dialog is None
            self.do("close")
            return {table.name} if is_taken else set()

    def choose_grade(self):
        self.do("material", text=self.random.choice(["45", "st3", "2024-t4"]))
        given = {name for name, origin in held(self.tab).origins.items() if origin.kind == "grade"}
        emptied = set(properties_of(self.draft.method.id, self.draft.method.fields)) - set(values(self.tab))
        return given | emptied

    def pin(self):
        self.do("pin")
        if self.tab.notice is None:
            self.pinned = self.draft.copy().case

    def follow_offer(self):
        act(self.tab, "close")
        if not ((result := self.tab.open_case.result) and result.offers):
            return None
        index = self.random.randrange(len(result.offers))
        offer, address, before = result.offers[index], self.tab.fragment, values(self.tab)
        self.do("offer", index=index, label=str(offer.label))
        if offer.method is None:
            return set(offer.inputs)
        assert self.draft.method.id == offer.method
        assert all(held(self.tab).origins[name].kind == "result" for name in offer.inputs if name in values(self.tab))
        self.check_result()
        self.do("open", fragment=address)  # Back
        assert values(self.tab) == before
        return None

    def view_report(self):
        self.do("dialog", name="report")
        address = self.tab.fragment
        self.do("open", fragment="")
        self.do("open", fragment=address)

    def reload(self):
        address, content, self.tab = self.tab.fragment, self.draft.to_json().encode(), Tab()
        self.do("open", fragment=address, content=self.random.choice([None, content]))
        self.undone_to, self.redone_to, self.pinned = [], [], None

    def step(self):
        kinds = "edit edit edit_cell choose import_file choose_grade pin follow_offer view_report reload undo undo redo"
        kind, before = self.random.choice(kinds.split()), (values(self.tab), dict(self.draft.chosen), self.untouched)
        if kind in ("undo", "redo"):
            taken, left = (self.undone_to, self.redone_to) if kind == "undo" else (self.redone_to, self.undone_to)
            self.do(kind)
            expected = before
            if taken:
                expected = taken.pop()
                left.append(before)
            assert (values(self.tab), self.draft.chosen) == expected[:2], kind
            self.untouched = expected[2]
            return
        steps, meant = len(self.tab.history.past), getattr(self, kind)() or set()
        now = values(self.tab)
        assert {name for name in before[0] | now if before[0].get(name) != now.get(name)} <= meant, kind
        assert kind in ("choose", "follow_offer") or self.draft.chosen == before[1]
        self.untouched = {name: value for name, value in self.untouched.items() if name not in meant}
        if len(self.tab.history.past) > steps or (now, self.draft.chosen) != before[:2]:
            self.undone_to.append(before)
            self.redone_to.clear()

    def check_result(self):
        shown, case, result = act(self.tab, "close"), held(self.tab), None
        if self.tab.open_case.result:
            result = self.tab.open_case.result.to_dict()
            assert not any(check["id"].startswith("unused-") for check in result["checks"])
            assert result == outcome(case)
        assert ("data-value" in shown["answer"]) == (result is not None)
        assert result or self.tab.open_case.calculation.problems
        for name, value in case.inputs.items():
            if isinstance(self.draft.method.input(name), Number):
                text = re.search(f'<input type="text" value="([^"]*)"[^>]* id="in-{name}"', shown["form"])[1]
                assert float(text) == pytest.approx(value, rel=1e-11)

    def check_pinned_and_example(self):
        if self.pinned:
            result = self.tab.pinned.calculation.outcome
            assert result is None or result.to_dict() == outcome(self.pinned)
        case = held(self.tab)
        for name, value in self.untouched.items() if "title" not in case.details else ():
            field = self.draft.method.input(name)
            assert (
                not isinstance(field, Number | Table) or value == field.default or case.origins[name].kind == "example"
            )


@pytest.mark.parametrize("seed", range(15))
def test_the_result_belongs_to_the_inputs_and_nothing_entered_is_lost(seed):
    walk = Walk(seed)
    for _step in range(STEPS):
        walk.step()
        if walk.random.random() < 0.5:  # or else the next action comes before the result does
            walk.check_result()
            walk.check_pinned_and_example()
