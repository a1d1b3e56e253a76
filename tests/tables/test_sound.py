"""WAV files, written by the standard library and by SciPy."""

import contextlib
import io
import struct
import sys
import wave

import numpy as np
import pytest
from scipy.io import wavfile

from resurs.core.errors import InputError
from resurs.core.inputs import Number, Table
from resurs.core.wording import Wording
from resurs.tables import Choices, interpret, read_table
from resurs.words.units import SECOND

COLUMNS = (
    Number("time_s", "Time", unit=SECOND, aliases=("время",)),
    Number("acceleration", "Acceleration", wording=Wording(names="ускорение", any_name=True)),
)
SIGNAL = Table("signal", "Signal", columns=COLUMNS, kind="recording")
LEVELS = [0, 0.5, -0.25, -1, 0.75]


def pcm(width, *channels):
    buffer = io.BytesIO()
    with wave.open(buffer, "wb") as file:
        file.setparams((len(channels), width, 8000, 0, "NONE", ""))
        for level in np.transpose(channels).flat:
            count = int(level * 2 ** (8 * width - 1)) + 128 * (width == 1)
            file.writeframes(count.to_bytes(width, sys.byteorder, signed=width > 1))
    return buffer.getvalue()


def floats(kind, levels=LEVELS):
    buffer = io.BytesIO()
    wavfile.write(buffer, 8000, np.array(levels, dtype=kind))
    return buffer.getvalue()


def extensible(kind, width, data):
    header = struct.pack("<HHIIHHHHIH", 0xFFFE, 1, 8000, 8000 * width, width, 8 * width, 22, 8 * width, 4, kind)
    header += bytes.fromhex("000000001000800000aa00389b71")
    body = b"WAVELIST\3\0\0\0abc\0fmt (\0\0\0" + header + b"data" + struct.pack("<I", len(data)) + data
    return b"RIFF" + struct.pack("<I", len(body)) + body


FILES = {
    **{f"pcm-{8 * width}": pcm(width, LEVELS) for width in (1, 2, 3, 4)},
    **{kind: floats(kind) for kind in ("float32", "float64")},
    "extensible-24": extensible(1, 3, pcm(3, LEVELS)[44:59]),
    "extensible-float": extensible(3, 4, struct.pack("<5f", *LEVELS)),
    "copied-channel": pcm(2, LEVELS, LEVELS),
    "silent-channel": pcm(2, [0] * 5, LEVELS),
}
GOOD = FILES["pcm-16"]


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_signal(name):
    assert read_table(FILES[name], SIGNAL) == {"time_s": [i / 8000 for i in range(5)], "acceleration": LEVELS}


def test_one_of_several_channels_must_be_chosen():
    source = pcm(3, LEVELS[::-1], LEVELS)
    asked = interpret(source, SIGNAL)
    assert asked.headings == ["Time", "Channel 1", "Channel 2"] and asked.problems and not asked.columns
    assert interpret(source, SIGNAL, Choices(columns={"acceleration": 2})).columns["acceleration"] == LEVELS
    for wrong in ({"acceleration": 0}, {"acceleration": 3}, {"acceleration": None}, {"time_s": 1, "acceleration": 2}):
        assert interpret(source, SIGNAL, Choices(columns=wrong)).problems


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (GOOD[:20] + b"\x02" + GOOD[21:], "compressed"),
        (extensible(7, 1, b"abcd"), "compressed"),
        (b"fLaC" + bytes(40), "compressed"),
        (GOOD[:25] + b"\x3e" + GOOD[26:], "damaged"),
        (floats("float32", [0, np.nan]), "sample 2"),
        (extensible(1, 2, b""), "no sound"),
        *((GOOD[:length], "cut short") for length in (4, 12, 30, 40, 44, 51, 52)),
    ],
)
def test_bad_file_is_refused_with_its_cause(source, words):
    with pytest.raises(InputError, match=words):
        read_table(source, SIGNAL)


def test_a_spoilt_header_byte_never_changes_the_times():
    for place in range(44):
        for byte in (0, 1, 3, 255):
            with contextlib.suppress(InputError):
                assert read_table(GOOD[:place] + bytes([byte]) + GOOD[place + 1 :], SIGNAL)["time_s"][1] == 1 / 8000


def test_only_a_recording_takes_sound():
    with pytest.raises(InputError):
        read_table(GOOD, Table("signal", "Signal", columns=COLUMNS))


@pytest.mark.parametrize(
    "text",
    [
        "Time (ms),Acceleration (g)\n0,1.5\n1,-2\n",
        "Время, мс;Ускорение, м/с²\n0;1,5\n1;-2\n",
        "Time,Acceleration\nms,mV\n0,1.5\n1,-2\n",
    ],
)
def test_a_signal_may_have_any_unit(text):
    assert read_table(text.encode(), SIGNAL) == {"time_s": [0, 0.001], "acceleration": [1.5, -2]}


@pytest.mark.parametrize("size", [0, 0x7FFFFFFF, 0xFFFFFFFF])
def test_a_file_written_to_a_pipe_has_no_sizes(size):
    unknown = struct.pack("<I", size)
    source = GOOD[:4] + unknown + GOOD[8:40] + unknown + GOOD[44:] + b"\x01"
    assert read_table(source, SIGNAL)["acceleration"] == LEVELS
