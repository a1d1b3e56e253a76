import io

import numpy as np
import pytest
from scipy.io import wavfile

METHOD = "spindle-preload"


def wav(*frequencies):
    """Two taps, with a channel for each frequency."""
    since = np.maximum(np.arange(4410) / 44100 - 0.01, 0)[:, None]
    taps = np.tile(np.exp(-200 * since) * np.sin(2 * np.pi * since * frequencies), (2, 1))
    buffer = io.BytesIO()
    wavfile.write(buffer, 44100, (30000 * taps).astype(np.int16))
    return buffer.getvalue()


def test_calibration_is_built_from_nothing_and_then_read(app):
    app.open(METHOD).click("Clear", within="#in-calibration-field")
    for preload in (20, 100, 60):
        app.upload("signal", "tap.wav", wav(3000 + 10 * preload)).type("known_preload_n", str(preload))
        app.click(f"Add this test to the calibration at {preload}\u00a0N")
    app.upload("signal", "tap.wav", wav(3450))
    assert app.number("preload_n") == pytest.approx(45, abs=0.3) and app.number("tap_count") == 2


def test_channel_is_chosen_in_the_dialog_and_a_cut_file_is_refused(app):
    app.open(METHOD).upload("signal", "stereo.wav", wav(2500, 3750))
    app.page.get_by_role("button", name="Channel 2").click()
    app.settle().click("Use this table")
    lines = np.abs(np.fft.rfft(wavfile.read(io.BytesIO(wav(3750)))[1][:4410]))[200:551]
    expected = np.trapezoid(np.linspace(2000, 5500, 351) * lines) / np.trapezoid(lines)
    assert app.number("centroid_hz") == pytest.approx(expected, abs=0.5)
    app.upload("signal", "cut.wav", wav(3000)[:-100])
    assert "cut short" in app.page.inner_text("body")
