"""The methods' own tables."""

from resurs.methods import find_method

PROFILE = find_method("hardened-shaft").input("profile")
TREATMENTS = find_method("hardened-shaft").input("treatments")
DENTS = find_method("tank-dent").input("dents")
GRID = find_method("tank-dent").input("grid")
FILL_LOG = find_method("tank-dent").input("fill_log")
LOG = find_method("pipe-crack").input("pressure_log")
HISTORY = find_method("variable-load").input("history")
BLOCKS = find_method("variable-load").input("blocks")
STAIRCASE = find_method("staircase").input("tests")
SIGNAL = find_method("spindle-preload").input("signal")
CRACKS = find_method("pipe-crack").input("cracks")
COURSES = find_method("tank-dent").input("courses")
SN_TESTS = find_method("sn-curve").input("tests")
