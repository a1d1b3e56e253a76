"""A load record too long for the address, in the static site."""

import json
import random


def long_record(seed):
    noise = random.Random(seed)
    return [round(noise.gauss(0, 40), 9) for _ in range(70_000)]


def upload_record(app, seed):
    return app.upload("history", f"rig-{seed}.csv", "\n".join(map(str, ["stress_mpa", *long_record(seed)])).encode())


def open_record(app, seed):
    app.open("variable-load").page.select_option("#examples", "history")
    return upload_record(app.settle(), seed)


def record_in(app):
    """The record that the open case holds."""
    return json.load(app.click("Save").download("Save as a file"))["inputs"]["history"]["stress_mpa"]
