"""The accessibility check."""

from axe_playwright_python.sync_playwright import Axe


def serious(app):
    violations = Axe().run(app.page).response["violations"]
    return [
        (violation["id"], [node["html"][:120] for node in violation["nodes"][:3]])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
    ]
