"""Each fault of a gauge or logger is put into seeded records of every kind, and sound records stay clean."""

import numpy as np
import pytest

import resurs
from methods.pipe_crack_lines import first_result
from support.cases import statuses, varied

COUNT = 2000
FAULTS = ("gaps", "times", "duration", "sampling", "stuck", "clipping", "spike", "drift")


def waves(rng, readings_a_cycle=24):
    """A random narrow-band signal with a standard deviation of 1."""
    turns = rng.uniform(0.7, 1.2, 12) / readings_a_cycle
    signal = np.sin(2 * np.pi * (np.outer(np.arange(COUNT), turns) + rng.random(12))).sum(axis=1)
    return signal / signal.std()


def history(signal, _hours):
    return resurs.run(varied("variable-load", "history", history={"stress_mpa": (40 + 25 * signal).round(1)}))


def pressure_log(signal, hours):
    log = {"time_h": hours, "pressure_mpa": (4 + 0.3 * signal).round(3)}
    return first_result(varied("pipe-crack", "pressure-log", pressure_log=log)["inputs"])


def level_log(signal, hours, **changes):
    log = {"time_h": 6 * hours, "level_m": (4.5 + 0.6 * signal).round(3)}
    return resurs.run(varied("tank-dent", "logged", fill_log=log, **changes))


def found(result):
    return {name for name in FAULTS for check in result.alerts if check.id in (name, f"log-{name}")}


def spoiled(fault, rng):
    signal, hours, start = waves(rng), np.arange(float(COUNT)), rng.integers(100, 900)
    match fault:
        case "sampling":
            signal = waves(rng, rng.uniform(2.8, 3.6))
        case "stuck":
            signal[start : start + rng.integers(600, 1000)] = signal[start]
        case "clipping":
            signal = np.minimum(signal, np.quantile(signal, rng.uniform(0.92, 0.97)))
        case "spike":
            signal[start] += rng.uniform(7, 8)
        case "drift":
            signal += rng.uniform(3.5, 6) * (hours / COUNT - 0.5)
        case "gaps":
            hours = np.cumsum(rng.uniform(0.3, 1.7, COUNT)) + rng.uniform(500, 3000) * (hours > start)
        case "times":
            hours *= 3600
    return signal, hours


KINDS = [history, pressure_log, level_log]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("kind", "fault"),
    [(kind, fault) for kind in KINDS for fault in FAULTS[3:]]
    + [(kind, fault) for kind in KINDS[1:] for fault in ("gaps", "times")],
)
def test_a_fault_is_named_in_every_kind_of_record(kind, fault, seed):
    assert found(kind(*spoiled(fault, np.random.default_rng(seed)))) == {fault}


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", KINDS)
def test_a_sound_record_has_no_fault_even_on_an_uneven_clock(kind, seed):
    rng = np.random.default_rng(seed)
    assert not found(kind(waves(rng, rng.uniform(14, 60)), np.cumsum(rng.exponential(1, COUNT) + 0.01)))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("shape", ["ramps", "eased", "steps"])
def test_a_load_that_is_held_at_its_top_is_neither_clipped_nor_stuck(kind, shape):
    ramps = np.interp(np.arange(COUNT) % 200, [0, 20, 120, 150, 200], [-1, 1, 1, -1, -1])
    signal = {"ramps": ramps, "eased": np.sin(np.pi / 2 * ramps), "steps": np.sign(ramps + 0.01)}[shape]
    assert not found(kind(2 * signal, np.arange(float(COUNT))))


def test_a_list_of_turns_is_no_coarse_record():
    rng = np.random.default_rng(0)
    turns, hours = rng.uniform(0.5, 3, 200) * (-1) ** np.arange(200), np.cumsum(rng.exponential(10, 200))
    assert not found(history(turns, None)) and not found(level_log(turns, hours))


def test_a_dead_gauge_that_still_shows_noise_is_named():
    rng = np.random.default_rng(0)
    signal = np.where(np.arange(COUNT) < 700, waves(rng), -1.6 + rng.normal(0, 0.01, COUNT))
    assert found(history(signal, None)) == {"stuck"}


def test_missing_months_are_no_rest_and_of_two_durations_the_shorter_counts():
    signal, hours = 2 * np.sin(np.arange(COUNT) * 2 * np.pi / 20), np.arange(float(COUNT))
    # A cycle is twenty readings of six hours: 73 a year.
    for result, fault in (
        (level_log(signal, hours + 6000 * (hours >= 1000)), "gaps"),
        (level_log(signal, hours, log_days=2000), "duration"),
    ):
        assert found(result) == {fault} and result.values["counted_cycles_per_year"] == pytest.approx(73, rel=0.01)
    assert statuses(level_log(signal, hours, log_days=500))["log-duration"] == "ok"


def test_a_spike_in_a_tap_is_named():
    signal = resurs.example("spindle-preload", "new-calibration")["inputs"]["signal"]
    samples = np.array([row["acceleration"] for row in signal]) + 20_000 * (np.arange(len(signal)) == 700)
    spiked = {"time_s": [row["time_s"] for row in signal], "acceleration": samples}
    assert "spike" in found(resurs.run(varied("spindle-preload", "new-calibration", signal=spiked)))
