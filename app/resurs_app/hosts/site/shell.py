"""The parts of the page that stand before Python starts. The builder renders them."""

from resurs.cases.case import Case
from resurs.cases.runner import example
from resurs.display.markup import Markup, fragment, h
from resurs.display.sketches import sketch
from resurs.methods import METHOD_IDS, find_method
from resurs.words.catalogue import LANGUAGES
from resurs.words.text import Text, _
from resurs.words.units import LENGTH_UNITS, STRESS_UNITS, UNITS
from resurs_app.state.draft import Draft
from resurs_app.views.controls import open_case_button

_OLD_BROWSER = _(
    "This browser is too old for Resurs. It needs at least Chrome or Edge 112, Firefox 121, or Safari 16.4."
)
# What the page's scripts say. They fill in the {names} themselves.
MESSAGES = {
    "downloading": _("Downloading: {done} of {total} MB"),
    "starting": _("Starting Python…"),
    "failed": _("Resurs could not start."),
    "stopped": _("Resurs stopped unexpectedly. Your case is kept."),
    "unreachable": _("{file} could not be fetched ({cause}). Check the connection."),
    "damaged": _("{file} arrived damaged."),
    "damagedHere": _("This browser's copy of {file} is damaged. Connect to the network once to mend it."),
    "oldBrowser": _OLD_BROWSER,
    "noMemory": _("The browser could not give Resurs the memory that it needs. Close other tabs and apps."),
    "noPlots": _("The charts stay as pictures for now. {cause}"),
    "retry": _("Try again"),
    "progress": _("Progress"),
    "home": _("All methods"),
    "licences": _("Licences"),
    "verify": _("Verification"),
    "help": _("Help"),
    "resume": _("Back to the case"),
    "yourCase": _("Continue your case"),
    "language": _("Language"),
    "stress": _("Unit of stress"),
    "length": _("Unit of length"),
    "restarted": _("The calculation engine stopped and was restarted. Your case is kept."),
    "copied": _("The link is copied."),
    "notCopied": _("The link could not be copied. It is selected: copy it yourself."),
    "kept": _("The case is kept in this browser. It is listed on the home page."),
    "keptForNow": _(
        "The case is kept, but this browser does not promise to keep it for good. Export your cases to a file."
    ),
    "storageKept": _("These are in this browser only. It has promised to keep them until you clear its data."),
    "storageAtRisk": _(
        "These are in this browser only, and it may erase them: Safari does so after seven days without a visit, "
        "unless Resurs is added to the Home Screen or the Dock. Export them to keep them."
    ),
    "exportAll": _("Export all cases"),
    "importAll": _("Import cases"),
    "nothingSaved": _("Nothing is saved in this browser yet."),
    "imported": _("Cases added: {cases}. Already here: {known}. Materials added: {materials}."),
    "notBackup": _("“{name}” is not a file made by “Export all cases”. For a single case, use “Open a case”."),
    "backupNewer": _("“{name}” was made by a newer Resurs. Update the app."),
    "backupDamaged": _("Case {n} in “{name}” is damaged, so nothing was imported."),
    "backupCut": _("“{name}” is cut short or damaged, so nothing was imported. Export the cases again."),
    "importRest": _("Import the rest"),
    "exportedWithout": _("Cases left out of the file, since the browser could not read them ({count}): {titles}."),
    "importedWithout": _("Cases left out, since the file does not hold their data ({count}): {titles}."),
    "quoted": _("“{title}”"),
    "largeLost": _(
        "This state of the case is not in the browser's storage, which may have been full or cleared. "
        "Any state that was saved is under “Recent work” on the home page."
    ),
    "storageFull": _("The browser's storage is full, so your work is not being saved. Save it as a file."),
    "storageBlocked": _("The browser blocks storage, so your work is not being saved. Save it as a file."),
    "savedCases": _("Saved cases"),
    "recentWork": _("Recent work"),
    "importedWork": _("Imported work"),
    "delete": _("Delete"),
    "deleteNamed": _("Delete “{title}”"),
    "deleted": _("“{title}” is deleted."),
    "undo": _("Undo"),
    "dismiss": _("Close"),
    "offlinePreparing": _("Preparing for offline use: {percent} %"),
    "offlineReady": _("Ready for offline use"),
    "offlineUnavailable": _("Offline use needs an https address and browser storage"),
    "offlineIncomplete": _("Not yet ready for offline use: {cause}"),
    "noConnection": _("the connection was lost."),
    "noRoom": _("the browser's storage is full."),
    "storageCleared": _("the browser's storage was cleared."),
    "singleFile": _("Download as one file"),
    "singleFileWait": _("Putting the file together…"),
    "singleFileSaved": _("resurs.html is the whole app. It opens by a double click, with no network."),
    "senderValues": _("These are the sender's values, from Resurs {version}. This device has not recomputed them yet."),
    "senderOnly": _(
        "These are the sender's values, from Resurs {version}. The link does not hold the inputs, "
        "so they cannot be recomputed or checked here."
    ),
    "senderWarning": _("The sender's result has warnings, which the full report gives."),
    "senderFail": _("The sender's result fails a check, which the full report names."),
    "linkDamaged": _("This link is cut short or damaged, so it was not opened. Ask for it to be sent again."),
    "linkNewer": _("This link needs a newer Resurs. Update the app."),
    "noReport": _("There is no report to show."),
    "updateReady": _("A new version, {version}, is downloaded and ready."),
    "update": _("Update now"),
    "idleTitle": _("Are you still there?"),
    "idleWarning": _("What was entered will be erased. Seconds left: {seconds}."),
    "stay": _("Keep working"),
    "finish": _("Finish and erase"),
    "kioskUnknown": _("This kiosk is set to a method that does not exist: {name}."),
}

# Shown in every language at once, since no script may be running to choose one.
EMERGENCIES = {
    "no_javascript": _("Resurs needs JavaScript. Turn it on for this site."),
    "old_browser": _OLD_BROWSER,
    "no_script": _("Resurs could not start: one of its scripts failed. Reload the page."),
    "from_file": _(
        "This copy of Resurs needs a web address. In this folder, run “python3 -m http.server 8000” or "
        "“resurs serve .”, and open http://localhost:8000/. At the foot of that page, “Download as one file” "
        "gives a copy that opens by a double click."
    ),
}
_HELP = (
    (
        _("Getting an answer"),
        _(
            "Each method opens on a worked example. Replace its numbers with yours, or choose an empty form under "
            "Examples. The answer follows as you type. Read the checks under it: they say when a result is less sure. "
            "“About this method”, at the foot of the page, gives the assumptions and the sources."
        ),
    ),
    (
        _("Numbers and units"),
        _(
            "Write 0.3 or 0,3, and 1e-11 for small numbers. Compression is negative. The units at the top of the page "
            "change what you see and type, never the case itself. The working stays in mm and MPa."
        ),
    ),
    (
        _("Tables and recordings"),
        _(
            "Type into a table, paste cells from a spreadsheet, or open a CSV, xlsx or xls file. Put units in the "
            "headings, as in “Depth, µm”. Resurs says what it understood, and asks when a file could be read two ways. "
            "A long record shows as a plot, on which you can crop it. A tap test also takes a sound file, or the "
            "microphone."
        ),
    ),
    (
        _("Materials"),
        _(
            "“Named material” fills in typical values, and says where each comes from. Use your certificate when you "
            "have one. Buttons under an answer carry it on to the next method."
        ),
    ),
    (
        _("Trying variants"),
        _(
            "Undo any edit with the arrows above the form, or with Ctrl+Z. “Pin to compare” keeps a result, and shows "
            "the next beside it with the inputs that differ. The buttons on a chart zoom it and enlarge it. "
            "You can also pinch it or drag a box."
        ),
    ),
)
_HELP_ON_A_SITE = (
    (
        _("Keeping your work"),
        _(
            "The page's address always holds the case, and recent work is listed on the home page. Save keeps a named "
            "case in this browser or as a file. You can also keep a certificate's values as your own material, and "
            "save a chart's data. A browser may erase what it keeps, so now and then use “Export all cases” on the "
            "home page. That file also takes them to another device."
        ),
    ),
    (
        _("Links and reports"),
        _(
            "Share gives a link and a QR code for a read-only report, which the recipient's device computes afresh. "
            "If the inputs are too long for a code, it holds the result only. "
            "Report saves one file that opens in any browser and prints on A4."
        ),
    ),
    (
        _("Working offline"),
        _(
            "When the foot of the page says that it is ready, everything works with no network. Your browser's menu "
            "can install Resurs as an app. A new version takes over only when you agree. For a computer that is never "
            "online, use “Download as one file” and carry that over."
        ),
    ),
)
_HELP_ON_A_KIOSK = (
    (
        _("Your case"),
        _(
            "What you enter stays while you read the help or try another method. It is erased when you press "
            "“Finish and erase”, or leave the screen alone for a while. Nothing of it stays on this device."
        ),
    ),
    (
        _("Taking the result with you"),
        _(
            "Report shows the whole calculation on the screen. If this kiosk has a public address, Share shows a QR "
            "code that opens the result on your phone."
        ),
    ),
)


def home() -> Markup:
    return fragment(
        h("h1", _("Fatigue strength and remaining life")),
        h(
            "p",
            _("Choose your question. Everything is computed on this device, and your data never leave it."),
            cls="lead",
        ),
        h("div", map(_card, METHOD_IDS), cls="cards"),
        h("div", open_case_button(), h("a", _("Verify the numbers"), href="#verify", cls="button"), cls="buttons"),
        h("div", id="library"),
    )


def help_page(*topics: tuple[Text, Text]) -> Markup:
    sections = (fragment(h("h2", title), h("p", words)) for title, words in topics)
    return h("article", h("h1", _("Help")), sections, cls="card prose")


def words() -> dict[str, object]:
    """All that the page shows by itself, in the current language."""
    return {
        "messages": {key: text.pattern() for key, text in MESSAGES.items()},
        "home": home(),
        "help": help_page(*_HELP, *_HELP_ON_A_SITE),
        "kioskHelp": help_page(*_HELP_ON_A_KIOSK, *_HELP),
        "methods": {id: str(find_method(id).title) for id in METHOD_IDS},
        "options": {
            "language": LANGUAGES,
            "stress": {key: str(UNITS[key].label) for key in STRESS_UNITS},
            "length": {key: str(UNITS[key].label) for key in LENGTH_UNITS},
        },
    }


def _card(id: str) -> Markup:
    method = find_method(id)
    picture = sketch(id, Draft(Case.from_dict(example(id))).settings())
    words = h("span", method.title, cls="kicker"), h("h2", method.question)
    return h(
        "a", h("div", picture, cls="picture", aria_hidden="true"), words, href=f"#{id}", cls="card", data_method=id
    )
