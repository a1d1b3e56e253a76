"""A WAV file as a table: a column of time, and a column for each channel."""

import struct
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from resurs.core.inputs import Table
from resurs.tables.account import Account
from resurs.tables.choices import Answer, Choices, Reading, Role, Shown
from resurs.tables.limits import Unreadable, check_shape, check_size
from resurs.words.text import _
from resurs.words.units import Quantity

_PCM, _FLOAT, _EXTENSIBLE = 1, 3, 0xFFFE
_SUBFORMAT_TAIL = bytes.fromhex("000000001000800000aa00389b71")
_WIDTHS = {_PCM: (1, 2, 3, 4), _FLOAT: (4, 8)}
_OTHER_SOUND = (b"RIFX", b"RF64", b"BW64", b"fLaC", b"OggS", b"ID3\x02", b"ID3\x03", b"ID3\x04")
_MAX_CHANNELS, _MAX_CHUNKS = 64, 1000
_UNKNOWN_SIZE = 0x7FFF0000
_SILENCE = 1e-20  # of full scale
_PREVIEW_ROWS = 6

_DAMAGED = _("The WAV file is damaged: its header does not describe its sound. Export the recording again.")
_CUT = _("The WAV file is cut short. Copy or export the recording again.")
_UNSUPPORTED = _("This sound is compressed or in a format that is not read. Export it as WAV, in PCM or float.")


@dataclass(frozen=True)
class _Sound:
    rate: int
    is_float: bool
    frames: NDArray[np.uint8]  # by sample, channel and byte

    def channel(self, index: int, count: int | None = None) -> NDArray[np.float64]:
        """The first `count` samples of a channel. Full scale is 1."""
        raw = self.frames[:count, index]
        width = raw.shape[1]
        if self.is_float:
            with np.errstate(invalid="ignore"):
                samples = np.ascontiguousarray(raw).view(f"<f{width}")[:, 0].astype(float)
            return np.where(np.abs(samples) < _SILENCE, 0.0, samples)
        if width == 1:
            return (raw[:, 0] - 128.0) / 128
        padded = np.zeros((len(raw), 4), np.uint8)
        padded[:, 4 - width :] = raw
        return padded.view("<i4")[:, 0] / 2.0**31

    def only_signal(self) -> int | None:
        """The channel to take without asking: every other one is silent, or a copy of it."""
        channels = [self.frames[:, i] for i in range(self.frames.shape[1])]
        live = [i for i, channel in enumerate(channels) if (channel != channel[0]).any()] or [0]
        return live[0] if all(np.array_equal(channels[i], channels[live[0]]) for i in live[1:]) else None


def is_sound(source: bytes) -> bool:
    riff = source[:4] == b"RIFF" and b"WAVE".startswith(source[8:12])
    return riff or source[:4] in _OTHER_SOUND or source[4:8] == b"ftyp"


def read_sound(source: bytes, table: Table, choices: Choices) -> Reading:
    """Source column 0 is time, and column n is channel n."""
    sound = _open(source)
    count, channels = sound.frames.shape[:2]
    time, signal = table.columns[:2]
    account = Account(table)
    only = sound.only_signal()
    chosen = choices.columns.get(signal.name, None if only is None else only + 1)
    columns = {}
    if choices.columns.get(time.name, 0) != 0:
        account.report(_("In a WAV file, time is the first column."), time.name)
    if chosen is None or not 1 <= chosen <= channels:
        message = _(
            "Choose the channel that holds {column}, or save it as a file of its own. Channels in the file: {n}.",
            column=signal.label,
            n=channels,
        )
        offered = [Answer({"columns": {signal.name: n + 1}}, _("Channel {n}", n=n)) for n in range(1, channels + 1)]
        account.report(message, signal.name, *offered)
    elif not np.isfinite(samples := sound.channel(chosen - 1)).all():
        first = int(np.argmin(np.isfinite(samples))) + 1
        account.report(_("The WAV file is damaged: sample {n} is not a number.", n=first), signal.name)
    elif not account.problems:
        columns = {time.name: (np.arange(count) / sound.rate).tolist(), signal.name: samples.tolist()}
        account.notes += [
            _("Samples read: {n}, at {rate}.", n=count, rate=Quantity(sound.rate, "hz", 7)),
            _("Channel {n} of {count} is {column}.", n=chosen, count=channels, column=signal.label),
        ]
    places = {time.name: choices.columns.get(time.name, 0), signal.name: chosen}
    understood = Choices(sheet="WAV", decimal=".", header_row=0, columns=places, units={time.name: "s"})
    headings = [str(time.label), *(str(_("Channel {n}", n=i + 1)) for i in range(channels))]
    first_rows = zip(*(sound.channel(i, _PREVIEW_ROWS) for i in range(channels)), strict=True)
    preview = [
        Shown(i + 1, [f"{cell:.6g}" for cell in (i / sound.rate, *row)], "data") for i, row in enumerate(first_rows)
    ]
    # As with a workbook of one sheet, there is no encoding or separator to choose.
    spare = Role("asked" if account.problems else "unused", _("another channel"))
    roles = [
        Role("used", time.label),
        *(Role("used", signal.label) if n == chosen else spare for n in range(1, channels + 1)),
    ]
    found = columns, account.problems, account.notes
    return Reading(understood, ["WAV"], headings, roles, preview, table.columns, *found, answers=account.answers)


def _open(source: bytes) -> _Sound:
    check_size(len(source))
    if source[:4] != b"RIFF":
        raise Unreadable(_UNSUPPORTED)
    header, data, is_open_ended = _chunks(source)
    if len(header) < 16:
        raise Unreadable(_DAMAGED)
    kind, channels, rate, bytes_a_second, frame, bits = struct.unpack_from("<HHIIHH", header)
    if kind == _EXTENSIBLE:
        if len(header) < 40:
            raise Unreadable(_DAMAGED)
        kind = int.from_bytes(header[24:26], "little") if header[26:40] == _SUBFORMAT_TAIL else 0
    width = (bits + 7) // 8
    if width not in _WIDTHS.get(kind, ()) or channels > _MAX_CHANNELS:
        raise Unreadable(_UNSUPPORTED)
    # A wrong rate would scale every frequency, so it must agree with the byte rate.
    if not channels or not rate or frame != channels * width or bytes_a_second != rate * frame:
        raise Unreadable(_DAMAGED)
    if is_open_ended:
        data = data[: len(data) - len(data) % frame]
    if len(data) % frame:
        raise Unreadable(_CUT)
    if not len(data):
        raise Unreadable(_("The WAV file holds no sound. Export the recording again."))
    check_shape(len(data) // frame, len(data) // width)
    return _Sound(rate, kind == _FLOAT, np.frombuffer(data, np.uint8).reshape(-1, channels, width))


def _chunks(source: bytes) -> tuple[memoryview, memoryview, bool]:
    """The format chunk, the data chunk, and whether that has no stated end."""
    found: dict[bytes, memoryview] = {}
    at, stated = 12, int.from_bytes(source[4:8], "little") + 8
    for _chunk in range(_MAX_CHUNKS):
        if at + 8 > len(source):
            raise Unreadable(_CUT if len(source) < max(stated, 12) else _DAMAGED)
        name, size = struct.unpack_from("<4sI", source, at)
        # A program that writes to a pipe cannot go back to fill in the sizes. It leaves them huge, or zero.
        is_unknown = size >= _UNKNOWN_SIZE or (size == 0 and stated != len(source))
        if name == b"data" and b"fmt " in found and is_unknown:
            return found[b"fmt "], memoryview(source)[at + 8 :], True
        if at + 8 + size > len(source):
            raise Unreadable(_CUT)
        found[name] = memoryview(source)[at + 8 : at + 8 + size]
        if b"fmt " in found and b"data" in found:
            return found[b"fmt "], found[b"data"], False
        at += 8 + size + size % 2
    raise Unreadable(_DAMAGED)
