import json

import numpy as np
import pytest
from scipy.io import wavfile

import resurs
from resurs_cli.main import main
from support.cases import case, refusal, rows, statuses, varied

METHOD = "spindle-preload"
RATE = 25600
TIME = np.arange(2560) / RATE
BAND = {"band_min_hz": 2000, "band_max_hz": 5500}


def tap(frequency=3500, at=0.005):
    since = np.maximum(TIME - at, 0)
    return np.exp(-200 * since) * np.sin(2 * np.pi * frequency * since)


def recorded(samples, time=None, **inputs):
    time = np.arange(len(samples)) / RATE if time is None else time
    return case(METHOD, signal={"time_s": time, "acceleration": samples}, **BAND | inputs)


def plain_centroid(samples):
    f, a = np.fft.rfftfreq(len(samples), 1 / RATE), np.abs(np.fft.rfft(samples))
    inside = (f >= 2000) & (f <= 5500)
    return np.trapezoid((f * a)[inside], f[inside]) / np.trapezoid(a[inside], f[inside])


def read_at(centroid, **changes):
    return varied(METHOD, "published-calibration", centroid_hz=centroid, **changes)


def table(*points):
    return rows("preload_n centroid_hz", *points)


def test_published_points_are_returned_and_nothing_beyond_them():
    for row in resurs.example(METHOD, "published-calibration")["inputs"]["calibration"]:
        values = resurs.run(read_at(row["centroid_hz"])).values
        assert values["preload_n"] == pytest.approx(row["preload_n"]) and values["resolution_n_per_hz"] > 0
    for centroid in (2558, 4039):
        result = resurs.run(read_at(centroid))
        assert result.values["preload_n"] is None and result.status == "warning"
    assert statuses(resurs.run(read_at(3100)))["calibration-range"] == "warning"


def test_straight_calibration_in_any_order():
    values = resurs.run(read_at(3250, calibration=table((110, 4000), (10, 3000), (60, 3500)))).values
    assert (values["preload_n"], values["resolution_n_per_hz"]) == pytest.approx((35, 0.1))


@pytest.mark.parametrize(
    ("points", "place"),
    [
        (((10, 3000), (60, 3500), (30, 3600)), (2, "centroid_hz")),
        (((10, 3000), (60, 3000)), (2, "centroid_hz")),
        (((10, 3000), (10, 3100)), (2, "preload_n")),
        (((10, 3000),), (None, None)),
        ((), (None, None)),
    ],
)
def test_calibration_with_no_inverse_is_refused(points, place):
    assert refusal(read_at(3050, calibration=table(*points))) == [("calibration", *place)]


def test_steady_tones_are_weighted_by_amplitude():
    samples = 9 + sum(a * np.sin(2 * np.pi * f * TIME) for f, a in ((3000, 1), (4000, 3), (8000, 5)))
    result = resurs.run(recorded(samples))
    assert result.values["centroid_hz"] == pytest.approx(3750) and statuses(result)["clipping"] == "ok"


def test_one_tap_and_its_repeats_give_the_plain_centroid():
    expected = plain_centroid(tap())
    assert resurs.run(recorded(tap())).values["centroid_hz"] == pytest.approx(expected, rel=1e-9)
    result = resurs.run(recorded(np.concatenate([tap(), 0.5 * tap(), tap()])))
    assert result.values["tap_count"] == 3 and result.values["centroid_hz"] == pytest.approx(expected, abs=0.1)
    assert statuses(result)["clipping"] == statuses(result)["scatter"] == "ok"


@pytest.mark.parametrize(
    ("data", "check"),
    [
        (recorded(np.clip(tap(), -0.7, 0.7)), "clipping"),
        (recorded(tap(), band_max_hz=20000), "nyquist"),
        (recorded(tap(), band_min_hz=8000, band_max_hz=9000), "band-energy"),
        (recorded(tap(), band_min_hz=3490, band_max_hz=3520), "lines"),
        (recorded(np.r_[tap(3300), tap(3700)]), "scatter"),
        (recorded(np.r_[tap(2500), np.zeros(RATE)] + np.random.default_rng(0).normal(0, 0.004, 28160)), "noise"),
        (recorded(tap() + 0.02 * np.sin(2 * np.pi * 2400 * TIME)), "noise"),
    ],
)
def test_doubtful_recording_is_warned_of(data, check):
    assert statuses(resurs.run(data))[check] == "warning"
    assert statuses(resurs.run(recorded(tap()))).get(check, "ok") == "ok"


def test_rounded_times_are_accepted():
    values = resurs.run(recorded(tap(), TIME.round(5))).values
    assert values["centroid_hz"] == pytest.approx(plain_centroid(tap()), abs=0.05)


@pytest.mark.parametrize(
    ("data", "place"),
    [
        (recorded(tap(), TIME + (np.arange(2560) >= 700) / RATE), ("signal", 701, "time_s")),
        (recorded(tap(), np.maximum(TIME, 1.1 * TIME - 0.1 * TIME[999])), ("signal", 1000, "time_s")),
        (recorded(tap(), np.r_[TIME[:9], TIME[8:-1]]), ("signal", 10, "time_s")),
        (recorded(np.ones(100)), ("signal", None, None)),
        (recorded(tap(), 1000 * TIME), ("band_min_hz", None, None)),
        (recorded(tap(), band_max_hz=2000), ("band_max_hz", None, None)),
    ],
)
def test_unusable_recording_is_refused_where_it_is_wrong(data, place):
    assert refusal(data) == [place]


def test_calibration_is_built_from_wav_files_on_the_command_line(tmp_path, capsys):
    def run(frequency, **inputs):
        wavfile.write(tmp_path / "tap.wav", RATE, (30000 * tap(frequency)).astype(np.int16))
        (tmp_path / "case.json").write_text(json.dumps(case(METHOD, signal="tap.wav", **BAND | inputs)))
        assert main(["run", str(tmp_path / "case.json"), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    built = []
    for preload in (100, 20, 60, 60):
        built = run(3000 + 10 * preload, known_preload_n=preload, calibration=built)["tables"]["calibration"]
    assert [row["preload_n"] for row in built] == [20, 60, 100]
    assert run(3450, calibration=built)["values"]["preload_n"] == pytest.approx(45, abs=0.3)
    other_band = run(3450, calibration=built, band_max_hz=5000)
    assert other_band["values"]["preload_n"] is None and other_band["status"] == "fail"


def test_a_point_against_the_trend_is_not_offered():
    result = resurs.run(read_at(3700, known_preload_n=10))
    assert not result.offers and statuses(result)["new-point"] == "warning"


@pytest.mark.parametrize("strength", [0.2, 0.6, 1.5])
@pytest.mark.parametrize("delay", [0.001, 0.0031, 0.012])
def test_a_double_hit_is_warned_of_in_the_answer_and_cannot_join_the_calibration(delay, strength):
    result = resurs.run(recorded(tap() + strength * tap(at=0.005 + delay), known_preload_n=50))
    assert statuses(result)["double-hit"] == "warning" and "double hit" in str(result.answer)
    assert not result.offers


def test_a_double_hit_among_clean_taps_is_left_out():
    result = resurs.run(recorded(np.r_[tap(), tap() + 0.5 * tap(at=0.0071), tap()]))
    assert (result.values["tap_count"], result.values["double_hits"]) == (2, 1)
    assert result.values["centroid_hz"] == pytest.approx(plain_centroid(tap()), abs=0.1)


def test_a_calibration_belongs_to_its_sensor():
    assert resurs.run(varied(METHOD, sensor=" a1")).status == "ok"
    other = resurs.run(varied(METHOD, sensor="<phone>", known_preload_n=65))
    assert statuses(other)["sensor"] == "warning" and "another sensor" in str(other.answer) and not other.offers
    first = resurs.run(varied(METHOD, "new-calibration", sensor="phone"))
    assert first.offers[0].inputs["calibration_sensor"] == "phone"


def hammered(contact_s, modes_hz, band, delays=(0,), spoil=lambda samples: samples):
    """Half-sine blows on two damped modes, as a test at a known preload."""
    time = np.arange(9600) / 48_000
    force = sum(np.sin(np.pi * np.clip((time - 0.005 - delay) / contact_s, 0, 1)) for delay in delays)
    phase = np.outer(time, 2 * np.pi * np.array(modes_hz))
    samples = np.convolve(force, (np.exp(-0.02 * phase) * np.sin(phase)).sum(axis=1))[: len(time)]
    samples = samples / np.abs(samples).max() + np.random.default_rng(0).normal(0, 1e-5, len(time))
    signal = {"time_s": time, "acceleration": spoil(samples)}
    inputs = {"signal": signal, "band_min_hz": band[0], "band_max_hz": band[1], "known_preload_n": 120}
    return resurs.run(case("spindle-preload", **inputs))


@pytest.mark.parametrize("contact_ms", [0.3, 0.6, 1, 2, 3])
@pytest.mark.parametrize(("modes", "band"), [((420, 760), (200, 1200)), ((3100, 3900), (2000, 5500))])
def test_a_hammers_long_contact_is_one_blow_and_its_rebound_a_second(contact_ms, modes, band):
    assert hammered(contact_ms / 1000, modes, band).values["double_hits"] == 0
    assert hammered(contact_ms / 1000, modes, band, delays=(0, 0.008)).values["double_hits"] == 1


def test_a_hammers_blow_joins_the_calibration_but_a_clipped_one_or_mere_noise_does_not():
    def offered(spoil):
        result = hammered(0.001, (420, 760), (200, 1200), spoil=spoil)
        assert bool(result.offers) == (statuses(result)["new-point"] == "ok")
        return bool(result.offers)

    assert offered(lambda samples: samples)
    assert not offered(lambda samples: samples.clip(-0.5, 0.5))
    assert not offered(lambda samples: np.random.default_rng(1).normal(size=len(samples)))
