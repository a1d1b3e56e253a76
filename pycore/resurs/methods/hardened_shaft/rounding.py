"""How many digits of a stress are worth showing."""


def whole_digits(stress: float | None) -> int:
    """The digits that show a gain or a limit in whole megapascals, or in two digits if it is small."""
    return 2 if stress is None or abs(stress) < 100 else 3
