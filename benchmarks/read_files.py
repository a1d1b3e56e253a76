"""CPU time and peak memory of reading large files, each in a process of its own. `--limits` adds the largest ones."""

import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

MILLION = 1_000_000


def _stress(i: int) -> str:
    return f"{(i * 7919 % 40_000) / 100 - 200:.2f}"


def _stamp(i: int) -> str:
    return f"2024-01-{1 + i // 86400:02d} {i // 3600 % 24:02d}:{i // 60 % 60:02d}:{i % 60:02d}"


# The table, the header, a row, and the number of rows.
File = tuple[str, str, Callable[[int], str], int]
FILES: dict[str, File] = {
    "a million stresses": ("history", "stress_mpa", _stress, MILLION),
    "a million rows of time and stress": (
        "history",
        "Time (s),Stress (MPa)",
        lambda i: f"{i / 100},{_stress(i)}",
        MILLION,
    ),
    "a million quoted rows": ("history", "n,stress", lambda i: f'"{i}","{_stress(i)}"', MILLION),
    "a million rows with words and a footer": (
        "history",
        "Time (s),Stress (MPa),Quality,Run",
        lambda i: f"{i / 100},{_stress(i)},Good,r{i // 1000}" if i < MILLION - 2 else "End of file",
        MILLION,
    ),
    "a million timestamps": ("pressure_log", "timestamp,pressure_mpa", lambda i: f"{_stamp(i)},6.{i % 97}", MILLION),
}
AT_THE_LIMITS: dict[str, File] = {
    "5 million rows of three columns": ("history", "n,stress,t", lambda i: f"{i},{_stress(i)},20", 5 * MILLION),
    "3 million rows, both columns used": (
        "pressure_log",
        "time_s,pressure_mpa",
        lambda i: f"{i},6.{i % 97}",
        3 * MILLION,
    ),
    "122 MB, refused": ("history", "a,stress,b,c", lambda i: f"{i},{_stress(i)},20.5,7.5", 5 * MILLION - 1),
    "too many quoted rows, refused": ("history", "n,stress", lambda i: '"1","2"', 6 * MILLION),
}


def _lines(head: str, row: Callable[[int], str], count: int) -> Iterator[str]:
    yield head + "\n"
    yield from (row(i) + "\n" for i in range(count - 1))


def measure(table: str, path: str) -> None:
    from resurs import InputError
    from resurs.core.inputs import Table
    from resurs.methods import find_method
    from resurs.tables import read_table

    declared = find_method("variable-load" if table == "history" else "pipe-crack").input(table)
    assert isinstance(declared, Table)
    content, start, outcome = Path(path).read_bytes(), time.process_time(), "read"
    try:
        read_table(content, declared)
    except InputError:
        outcome = "refused"
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    print(f"{len(content) / 1e6:.0f} MB {outcome} in {time.process_time() - start:.2f} s, peak {peak:.0f} MB")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.csv"
        for title, (table, *layout) in (FILES | (AT_THE_LIMITS if "--limits" in sys.argv else {})).items():
            with path.open("w") as file:
                file.writelines(_lines(*layout))  # type: ignore[arg-type]
            print(f"{title}: ", end="", flush=True)
            subprocess.run([sys.executable, __file__, table, str(path)], check=True)


if __name__ == "__main__":
    measure(*sys.argv[1:]) if len(sys.argv) == 3 else main()
