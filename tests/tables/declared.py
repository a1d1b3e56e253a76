"""Tables like the methods' own, and short ways to read them."""

import pytest

from resurs.core.errors import InputError
from resurs.core.inputs import Number, Table, Words
from resurs.methods.wordings import FAILED, NAME, TIME
from resurs.tables import read_table
from resurs.words.text import _
from resurs.words.units import HOUR, METRE, MM, MPA

DEPTH = Number("depth_mm", _("Depth"), unit=MM, symbol="a", aliases=("глубина",))
STRESS = Number("stress_mpa", _("Stress"), unit=MPA, symbol="σ", aliases=("напряжение", "residual stress"))
PROFILE = Table("profile", _("Profile"), columns=(DEPTH, STRESS, Words("treatment", _("Treatment"), optional=True)))
HISTORY = Table("history", _("History"), columns=(STRESS,), kind="history")
STAIRCASE = Table("tests", _("Tests"), columns=(STRESS, FAILED), kind="tests")
LOG = Table(
    "log",
    _("Log"),
    columns=(Number("time_h", _("Time"), unit=HOUR, wording=TIME), Number("pressure_mpa", _("Pressure"), unit=MPA)),
    kind="log",
)
DENTS = Table(
    "dents",
    _("Dents"),
    columns=(
        Words("id", _("Name"), optional=True, wording=NAME, aliases=("dent",)),
        Number("depth_mm", _("Depth"), unit=MM, symbol="δ"),
        Number("height_mm", _("Height"), unit=MM, symbol="H"),
        Number("position_m", _("Position"), unit=METRE, symbol="x_(0)", optional=True),
    ),
)
POINTS = {"depth_mm": [0.0, 0.35], "stress_mpa": [-1250.5, 20.0]}


def refusal(source: bytes | str, table: Table = PROFILE) -> str:
    with pytest.raises(InputError) as caught:
        read_table(source, table)
    assert {problem.field for problem in caught.value.problems} == {table.name}
    return str(caught.value)
