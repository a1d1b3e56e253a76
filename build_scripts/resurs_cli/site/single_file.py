"""The whole app as one HTML file: the site's page, and after it each file that the page would fetch.

static/js/single-file.js puts the same file together in the browser, so the site need not hold a second copy.
"""

import base64
import re

from resurs_cli.site.bytecode import Files

_HOSTED_ONLY = re.compile(rb"^<link data-hosted .*\n", re.MULTILINE)


def single_file(page: bytes, fetched: Files) -> bytes:
    blocks = (
        b'<script type="text/plain" data-file="%s">%s</script>\n' % (path.encode(), base64.b64encode(content))
        for path, content in sorted(fetched.items())
    )
    # From a disk, the microphone's worklet loads from a data: address only. A hosted page has no need to allow one.
    page = _HOSTED_ONLY.sub(b"", page).replace(b"; script-src ", b"; script-src data: ", 1)
    return b"".join([page, *blocks])
