"""Pressure logs, stress histories and recordings as loggers save them."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from resurs.tables import Choices, interpret
from tables.declared import refusal
from tables.declared_methods import FILL_LOG, HISTORY, LOG, SIGNAL

COUNT = 60
START = datetime(2023, 7, 30, 19, 0)
TIMES = [START + timedelta(minutes=30 * i) for i in range(COUNT)]
BARS = [50 + (7 * i) % 11 for i in range(COUNT)]
HOURS, MPA = [i / 2 for i in range(COUNT)], [bar / 10 for bar in BARS]
RUSSIAN_MONTHS = {7: "июля", 8: "августа"}


def log(head, row, times=TIMES, bars=BARS):
    return "\n".join([head, *map(row, times, bars)]).encode()


def read(source, table=LOG, **choices):
    reading = interpret(source, table, Choices(**choices))
    assert list(map(str, reading.problems)) == []
    return reading


def unix(time):
    return int(time.replace(tzinfo=UTC).timestamp())


def day_number(time):
    return (time - datetime(1899, 12, 30)) / timedelta(days=1)


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("DateTime,Pressure (barg)", lambda t, p: f"{t},{p}"),
        ("Time,Discharge pressure [bar(g)]", lambda t, p: f"{t:%d-%b-%y %H:%M:%S},{p}"),
        ("Time,PT-101 (bar),Temperature (°C)", lambda t, p: f'"{t:%b %d, %Y %I:%M %p}",{p},20'),
        ("Timestamp,Pressure_psig", lambda t, p: f"{t:%m/%d/%y %H:%M},{p * 14.5037738:.4f}"),
        ("Timestamp,Pressure (psia)", lambda t, p: f"{t:%d/%m/%Y %H:%M},{p * 14.5037738 + 14.69595:.4f}"),
        ("Timestamp,Absolute pressure (kPa)", lambda t, p: f"{t:%Y%m%d %H%M%S},{p * 100 + 101.325:.4f}"),
        (
            "Дата;Время;Давление на выходе, ати",
            lambda t, p: f"{t:%d.%m.%y;%H:%M};{p / 0.980665:.4f}".replace(
                f"{p / 0.980665:.4f}", f"{p / 0.980665:.4f}".replace(".", ",")
            ),
        ),
        ("Дата и время;Pвых, атм", lambda t, p: f"{t.day} {RUSSIAN_MONTHS[t.month]} {t:%Y г. %H:%M};{p / 1.01325:.5f}"),
        ("Date Time Pressure(bar)", lambda t, p: f"{t} {p}"),
        ("Timestamp Pressure(bar)", lambda t, p: f"{t} {p}"),
        ("timestamp,pressure_bar", lambda t, p: f"{unix(t)},{p}"),
        ("time_h,pressure_bar", lambda t, p: f"{unix(t)}000,{p}"),
        ("Date,Pressure (bar)", lambda t, p: f"{day_number(t):.8f},{p}"),
        ("Time,Pressure (bar)", lambda t, p: f"{day_number(t):.8f},{p}"),
        ("Elapsed (days),Pressure (bar)", lambda t, p: f"{(t - START) / timedelta(days=1):.8f},{p}"),
        ("Time,Pressure (bar)", lambda t, p: f"{t:%H:%M:%S},{p}"),
        ("Time,Pressure (bar)", lambda t, p: f"{t:%H:%M},{p}"),
        ("Tag,PT-101\nUnits,bar\n\nTimestamp,Pressure", lambda t, p: f"{t},{p}"),
        ("Tag,TT-5,PT-101\nUnits,degC,bar\nTimestamp,Value,Value", lambda t, p: f"{t},20,{p}"),
        ("Station 4 pressure, bar\nTimestamp;Pressure", lambda t, p: f"{t};{p}"),
        ("TagName,Timestamp,Value,Units,Quality", lambda t, p: f"PT101,{t.isoformat()}Z,{p},bar,192"),
        ("Timestamp,Temperature,Unit,Pressure,Unit", lambda t, p: f"{t},20,C,{p},bar"),
        ("Timestamp,Pressure,Unit", lambda t, p: f"{t},{p},bar" if t.day == 30 else f"{t},{p * 100},kPa"),
        ("No,Local time,UTC time,Pressure (bar)", lambda t, p: f"1,{START},{t},{p}"),
        (
            '"TOA5","CR1000"\n"TIMESTAMP","RECORD","Press_Avg"\n"TS","RN","bar"\n"","","Avg"',
            lambda t, p: f'"{t}",1,{p}',
        ),
    ],
)
@pytest.mark.parametrize("order", [1, -1], ids=["oldest first", "newest first"])
def test_the_same_log(head, row, order):
    reading = read(log(head, row, TIMES[::order], BARS[::order]))
    assert reading.columns == {"time_h": pytest.approx(HOURS, abs=1e-5), "pressure_mpa": pytest.approx(MPA, rel=1e-5)}
    assert reading.cautions == []


@pytest.mark.parametrize(
    ("head", "row", "cause"),
    [
        ("Time,Pressure (bar)", lambda t, p: f"{unix(t) - unix(START)},{p}", "“Time” states no unit"),
        ("Time,PT-101", lambda t, p: f"{t},{p}", "“PT-101” states no unit"),
        ("Time,Inlet pressure (bar),Outlet pressure (bar)", lambda t, p: f"{t},3,{p}", "Several columns"),
        ("Time,Pressure drop (bar)", lambda t, p: f"{t},{p}", "not clear whether"),
        ("Range,0-100 bar\n\nTime,Pressure", lambda t, p: f"{t},{p}", "mentions “bar”"),
        ("Units,inHg\nTime,Pressure", lambda t, p: f"{t},{p}", "mentions “inHg”"),
        ("Time,Pressure,Unit", lambda t, p: f"{t},{p},mH2O", "“mH2O” is not known"),
        ("Time,Pressure (MPa),Unit", lambda t, p: f"{t},{p},bar", "different units"),
        ("Scale factor,0.1\nTime,Pressure (bar)", lambda t, p: f"{t},{p}", "gives a scale"),
        ("Time,Pressure (bar),Status", lambda t, p: f"{t},{p},{int(t == START)}", "which flags"),
        ("Time,Pressure (bar)", lambda t, p: f"{t},{'>60' if t == START else p}", "“>60” is not a number"),
        ("Time,Pressure (bar)", lambda t, p: f"{t},{'Bad' if t.day == 30 else p}", "10 of 60"),
        ("Time,Pressure (bar)", lambda t, p: f"{t:%Y-%m-%d %H}:00,{p}", "stands still"),
    ],
)
def test_doubts_about_a_log(head, row, cause):
    assert cause in refusal(log(head, row), LOG)


@pytest.mark.parametrize("spoilt", ["Bad,Good", ",Good", "#N/A,Good", "I/O Timeout,Good", "-9999,Good", "0,Bad"])
def test_a_few_bad_readings_are_dropped_and_counted(spoilt):
    lost = {TIMES[0], TIMES[31]}
    reading = read(log("Time,Pressure (bar),Quality", lambda t, p: f"{t},{spoilt}" if t in lost else f"{t},{p},Good"))
    assert reading.columns["pressure_mpa"] == MPA[1:31] + MPA[32:]
    assert reading.columns["time_h"][29:31] == [14.5, 15.5]
    assert "2 of 60" in str(reading.cautions[0])


def test_many_bad_readings_are_dropped_when_told():
    source = log("Time,Pressure (bar)", lambda t, p: f"{t},{'Bad' if t.day == 30 else p}")
    assert read(source, drop_bad=True).columns["pressure_mpa"] == MPA[10:]


@pytest.mark.parametrize("heading", ["Tag", "Where"])
def test_interleaved_channels(heading):
    source = log(f"{heading},Time,Pressure (bar)", lambda t, p: f"inlet,{t},3\noutlet,{t + timedelta(seconds=2)},{p}")
    assert "“inlet”, “outlet”" in refusal(source, LOG)
    assert read(source, where={0: "outlet"}).columns == {"time_h": HOURS, "pressure_mpa": MPA}


@pytest.mark.parametrize(("change", "shift"), [(datetime(2023, 10, 29, 3), -1), (datetime(2023, 3, 26, 2), 1)])
@pytest.mark.parametrize("minutes", [10, 60])
def test_a_change_of_the_clocks(change, shift, minutes):
    steady = [change + timedelta(minutes=minutes * (i - 20)) for i in range(COUNT)]
    local = [time + timedelta(hours=shift * (time >= change)) for time in steady]
    columns = read(log("Time,Pressure (bar)", lambda t, p: f"{t},{p}", local)).columns
    assert columns["time_h"] == pytest.approx([i * minutes / 60 for i in range(COUNT)])


def test_overlapping_exports():
    source = log("Time,Pressure (bar)", lambda t, p: f"{t},{p}", TIMES[:40] + TIMES[30:], BARS[:40] + BARS[30:])
    assert read(source).columns == {"time_h": HOURS, "pressure_mpa": MPA}


def test_the_order_of_day_and_month():
    night = [datetime(2023, 2, 1, 20) + timedelta(minutes=30 * i) for i in range(COUNT)]
    for form in ("%d/%m/%Y", "%m/%d/%Y", "%y-%m-%d"):
        source = log("Time,Pressure (bar)", lambda t, p, form=form: f"{t:{form} %H:%M},{p}", night)
        assert read(source).columns["time_h"] == HOURS
    daily = b"Date,Level (m)\n01/02/2024,3\n01/03/2024,9\n01/04/2024,2"
    assert "day or the month" in refusal(daily, FILL_LOG)
    assert read(daily, FILL_LOG, date_order="dmy").columns == {"time_h": [0, 29 * 24, 60 * 24], "level_m": [3, 9, 2]}


def test_minutes_and_seconds():
    source = b"Time,Pressure (MPa)\n59:58.5,5\n59:59.5,6\n00:00.5,7\n00:01.5,5"
    assert read(source).columns["time_h"] == pytest.approx([0, 1 / 3600, 2 / 3600, 3 / 3600])


def test_a_log_of_levels_needs_no_times():
    assert read("Взлив, см\n950\n120\n".encode(), FILL_LOG).columns == {"level_m": [9.5, 1.2]}


SAMPLES = [0, 120, -80, 150, -30, 60]


def history(head, row, foot=""):
    return "\n".join([head, *(row(i / 10, stress) for i, stress in enumerate(SAMPLES)), foot]).encode()


@pytest.mark.parametrize(
    "source",
    [
        history("Time (s),Stress (MPa)", "{},{}".format, "Max,150\nMin,-80\nSamples,6\nEnd of file"),
        history("Stress (MPa)", "{1}".format, "\nMax: 150"),
        history("Time,Stress,Unit", lambda t, s: f"{t},{s * 10},bar"),
        history("Rate,2.0,mm/min\nArea,50,mm^2\n\nTime,Load,Gauge\n(s),(N),(MPa)", lambda t, s: f"{t},{50 * s},{s}"),
        history("t\tσ, кПа", lambda t, s: f"{t}\t{s * 1000}"),
        history("# stress in kPa", lambda t, s: f"{s * 1000}"),
        history("Time,Stress", lambda t, s: f"{t},{s}" + "\n\nTime,Stress" * (t == 0.2)),
        b"Time,Stress\n0.5,60\n0.4,-30\n0.3,150\n0.2,-80\n0.1,120\n0,0",
        b"0;120;-80;150;-30;60",
    ],
)
def test_the_same_history(source):
    assert read(source, HISTORY).columns == {"stress_mpa": SAMPLES}


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (b"Stress\n1\nERR\n2", "“ERR” is not a number"),
        (b"Stress,Force\n1,5\n,\n2,6\n3,7", "Line 3 is a gap"),
        (b"Stress\nNaN\n1\n2", "“NaN” is not a number"),
        (b"Time,Stress\n0,1\n1,\n2,3", "Line 3: Instantaneous stress is empty"),
        (b"Time,Stress\n0,1\n1,-9999\n2,3", "writes for no reading"),
        (b"Time,Stress,Quality\n0,1,Good\n1,0,Bad\n2,3,Good", "flagged “Bad”"),
        (b"Time,Stress range (MPa)\n0,1\n1,2", "not clear whether"),
        (b"Time,CH1\n0,1\n1,2", "“CH1” states no unit"),
        (b"Time,CH1\ns,mV\n0,1\n1,2", "“CH1 mV” states no unit"),
        (b"# values in kN\n1\n2", "kN"),
        (b"Time,Strain\n0,1\n1,2", "“Strain” states no unit"),
        (b"Time,Stress\ns,MPa\n0,1\n1,2\nTime,Stress\ns,ksi\n2,3\n3,4", "another table"),
    ],
)
def test_doubts_about_a_history(source, cause):
    assert cause in refusal(source, HISTORY)


def test_a_jump_in_a_historys_time_is_warned_of():
    rows = "".join(f"\n{t / 10},{t % 7}" for t in [*range(100), *range(150, 200)])
    assert "line 102" in str(read(f"Time (s),Stress{rows}", HISTORY).cautions[0])


@pytest.mark.parametrize(
    ("head", "scale"), [("Strain (µε)", 5), ("SG1 [um/m]", 5), ("Деформация, %", 5e-4), ("strain_mm_per_mm", 5e-6)]
)
def test_strain_with_the_modulus(head, scale):
    source = history(f"t;{head}", lambda t, s: f"{t:.4f};{s * scale:.8f}")
    assert "Young's modulus" in refusal(source, HISTORY)
    reading = interpret(source, HISTORY, inputs={"youngs_modulus_mpa": 200_000})
    assert reading.columns["stress_mpa"] == pytest.approx(SAMPLES)


@pytest.mark.parametrize(("head", "unit"), [("Time,Load (N)", ""), ("Time,Value,Unit", ",N")])
def test_force_with_a_factor(head, unit):
    source = history(head, lambda t, s: f"{t},{s * 50}{unit}")
    assert "MPa/kN" in refusal(source, HISTORY)
    assert read(source, HISTORY, constants={"mpa_per_kn": 20}).columns == {"stress_mpa": SAMPLES}


RATE = 8000
WAVE = np.round(np.sin(2 * np.pi * 500 * np.arange(640) / RATE), 5)
LVM = (
    "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nDecimal_Separator\t,\nX_Columns\tNo\n"
    "Date\t2024/03/01\nTime\t10:15:30,25\n***End_of_Header***\t\n\t\n"
)
SEGMENT = (
    "Channels\t1\t\nSamples\t320\t\nDate\t2024/03/01\t\nY_Unit_Label\tg\t\nX_Dimension\tTime\t\n"
    "X0\t0,0000000000000000E+0\t\nDelta_X\t0,000125\t\n***End_of_Header***\t\t\nX_Value\tUntitled\tComment\n"
)


def lines(values, start=""):
    return "".join(f"{start}{value}\n" for value in values)


@pytest.mark.parametrize(
    "text",
    [
        "Sample rate: 8 kHz\nAcceleration (g)\n" + lines(WAVE),
        "# fs = 8000\n" + lines(WAVE),
        "Частота дискретизации, Гц;8000\nОтсчёт;Сигнал, мВ\n" + lines(f"{i};{a:.5f}" for i, a in enumerate(WAVE)),
        "Sampling interval (ms),0.125\nCH1\n" + lines(WAVE),
        "t,CH1\n" + lines(f"{i / RATE},{a}" for i, a in enumerate(WAVE)),
        LVM + "\t\n".join(SEGMENT + lines(half, "\t").replace(".", ",") for half in np.split(WAVE, 2)),
    ],
    ids=range(6),
)
def test_the_same_recording(text):
    columns = read(text.encode(), SIGNAL).columns
    assert columns == {"time_s": pytest.approx(np.arange(640) / RATE), "acceleration": WAVE.tolist()}


def test_a_recording_with_no_rate_or_no_unit_of_time_is_asked_about():
    source = ("Acceleration\n" + lines(WAVE)).encode()
    assert "Sampling rate" in refusal(source, SIGNAL)
    assert read(source, SIGNAL, constants={"sample_rate_hz": 100}).columns["time_s"][1] == 0.01
    assert "states no unit" in refusal("Time,Signal\n" + lines(f"{i / 8},{a}" for i, a in enumerate(WAVE)), SIGNAL)


def recording(times, samples):
    return read("Time (s),Signal\n" + lines(map("{:.8f},{:.6f}".format, times, samples)), SIGNAL)


def test_a_jittering_clock_is_evened_and_a_lost_sample_is_not():
    even, random = np.arange(640) / RATE, np.random.default_rng(1)
    for stamped in (even + random.uniform(-0.7, 0.7, 640) / RATE, np.round(even, 3)):
        assert recording(stamped, WAVE).columns["time_s"] == pytest.approx(even, rel=2e-3, abs=1e-9)
    for lost in (5, 300):
        holed = np.delete(even, lost)
        assert recording(holed, WAVE[1:]).columns["time_s"] == pytest.approx(holed)


def test_a_wandering_clock_is_resampled():
    times = np.cumsum(1 + 0.15 * np.random.default_rng(2).standard_normal(2000)) / RATE
    reading = recording(times, np.sin(2 * np.pi * 500 * times))
    even = np.array(reading.columns["time_s"])
    assert np.ptp(np.diff(even)) < 1e-12 and reading.cautions
    assert reading.columns["acceleration"] == pytest.approx(np.sin(2 * np.pi * 500 * even), abs=0.01)
