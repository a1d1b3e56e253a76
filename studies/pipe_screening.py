"""The coarse grid that screens a list of cracks, against the full quadrature, on the lines of `pipe_sweep.py`."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from methods.pipe_crack_lines import realistic_line
from resurs.cases.case import Case
from resurs.core.validation import validate
from resurs.mechanics.crack_quadrature import screen, solve
from resurs.mechanics.stepping import finish
from resurs.methods.pipe_crack import METHOD
from resurs.methods.pipe_crack.judging import judge
from resurs.methods.pipe_crack.model import Line


def main() -> None:
    lives, pressures = [], []
    for seed in range(100):
        case = Case.from_dict({"format": 1, "method": METHOD.id, "inputs": realistic_line(seed)})
        line = Line(validate(METHOD, case.inputs).values)
        pipe = line.pipe(line.one_crack())
        rough, fine = (finish(judge(line, pipe, "plain", way(pipe, line.reliability))) for way in (screen, solve))
        if rough.safe_pressure and fine.safe_pressure:
            pressures.append(rough.safe_pressure / fine.safe_pressure - 1)
        if rough.life.hours and not any(doubt.id == "margin" for doubt in rough.doubts):
            lives.append(rough.life.hours / fine.life.hours - 1)
    for name, misfits in (("Life, where there is a margin", lives), ("Safe pressure", pressures)):
        print(f"{name}: {len(misfits)} lines, {min(misfits):+.1%} to {max(misfits):+.1%}")


if __name__ == "__main__":
    main()
