"""How people's files speak of a column. The reader of tables knows a column only by this."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True, kw_only=True, eq=False)
class Wording:
    """Words are parted by spaces, and may be in any language and form that the reader's glossary knows.

    A heading is the column when it holds one of its names, and beside that only harmless words.
    """

    names: str = ""  # phrases parted by commas, beside the label and the aliases
    symbols: str = ""  # case matters
    harmless: str = ""
    preferred: str = ""  # harmless; of two columns with one name, the one with such a word is meant
    fallback: str = ""  # harmless; such a column counts only where there is no other, as a nominal size does
    changing: str = ""  # the column may then hold something else, so it is converted or asked about
    other: str = ""  # it then does hold something else
    losses: str = ""  # a column with such a word says how much less it has become
    any_name: bool = False  # instruments name it as they like, so the only column with a fitting unit is it
    needs_unit: bool = False  # no unit is assumed
    peak: tuple[float, float] | None = None  # where its largest size lies, if the unit is right
    # Chainage is 2+875. A row with a count of 0 is left out. A bound is a count that may be written >10^7.
    # A gauge pressure may be given as an absolute one.
    notation: Literal["plain", "chainage", "count", "bound", "gauge"] = "plain"
    carried: bool = False  # an empty cell takes the fallback's, or that of the last row of another feature
    yes_means: Literal["yes", "failure", "run-out"] = "yes"
    # For a choice, the stems by which a cell speaks of each option. A star stands for any ending.
    options: Mapping[str, str] = field(default_factory=dict)
    codes: Mapping[str, str] = field(default_factory=dict)  # short forms, understood only under the choice's heading


class AtLeast(float):
    """A count that is only a bound, as that of a specimen taken off unbroken."""
