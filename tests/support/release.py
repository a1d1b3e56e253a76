"""The site of a release, built from this repository's history by that release's own builder."""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from resurs_cli.site.bytecode import from_zip, to_zip
from resurs_cli.site.sources import cached

RELEASES = ("1b4def1", "8166249")
RELEASE = RELEASES[0]  # the one that the benchmarks compare with
_ROOT = Path(__file__).parents[2]
# It borrows today's cache of bytecode, which is kept by file, so only the release's own modules are compiled afresh.
_BUILD = """
import sys
from pathlib import Path
from resurs_cli.site.bytecode import compiled

tree, out = map(Path, sys.argv[1:])
for name in [name for name in sys.modules if name.startswith("resurs")]:
    del sys.modules[name]
sys.path[:0] = [str(tree / folder) for folder in ("pycore", "app", "build_scripts")]
from resurs_cli.site import build, bytecode

assert Path(build.__file__).is_relative_to(tree)
bytecode.compiled = compiled
build.build(out)
"""


def in_history(release=RELEASE):
    """False in a shallow clone or a source archive."""
    try:
        return subprocess.run(["git", "cat-file", "-e", release], cwd=_ROOT, capture_output=True).returncode == 0
    except FileNotFoundError:
        return False


def released_site(folder, release=RELEASE):
    for name, content in from_zip(cached(f"site-{release}.zip", lambda: _built(release))).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def _built(release):
    with tempfile.TemporaryDirectory() as scratch:
        tree, out = Path(scratch, "tree"), Path(scratch, "site")
        archive = subprocess.run(["git", "archive", release], cwd=_ROOT, capture_output=True, check=True).stdout
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            for member in (member for member in files if member.isfile()):
                (tree / member.name).parent.mkdir(parents=True, exist_ok=True)
                (tree / member.name).write_bytes(files.extractfile(member).read())
        environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
        subprocess.run(
            [sys.executable, "-c", _BUILD, tree, out], env=environment, check=True, stdout=subprocess.DEVNULL
        )
        return to_zip(
            {path.relative_to(out).as_posix(): path.read_bytes() for path in out.rglob("*") if path.is_file()}
        )
