// The home page's lists of saved cases and recent work, with what the browser promises about keeping them.

import {goTo, routeOf} from "./address.js"
import {exportAll, importAll} from "./backup.js"
import {allCases, deleteCase, largeCase, newestFirst, putCases, reportStorage} from "./library.js"
import {kiosk} from "./settings.js"
import {byId, element, root, say, words} from "./site.js"
import {toast} from "./toasts.js"
import {allUnanswered, eraseUnanswered, writeUnanswered} from "./unanswered.js"

const HEADINGS = ["savedCases", "recentWork", "importedWork"]
const headingOf = ({named, imported}) => (named ? "savedCases" : imported ? "importedWork" : "recentWork")

// Work whose last edits Python never answered is listed with their `log`.
async function listedCases() {
  const records = new Map((await allCases().catch(() => [])).map(record => [record.id, record]))
  for (const [id, log] of allUnanswered()) {
    const {title, time, fragment} = log
    if (!(records.get(id)?.time > time)) records.set(id, {id, named: false, title, time, fragment, log})
  }
  return newestFirst([...records.values()])
}

async function remove({log, ...record}) {
  const json = (await largeCase(record.fragment))?.json
  eraseUnanswered(record.id)
  await deleteCase(record.id)
  function action() {
    if (log) writeUnanswered(record.id, log)
    putCases([{...record, json}]).then(showLibrary, reportStorage)
  }
  toast("deleted", say("deleted", record), {button: say("undo"), action})
  showLibrary()
}

function entry(record) {
  const when = new Date(record.time).toLocaleString(root.lang, {dateStyle: "medium", timeStyle: "short"})
  const method = routeOf(record.fragment)
  const about = element("span", {className: "hint"}, `${words().methods[method] ?? method} · ${when}`)
  const link = element("a", {href: `#${record.fragment}`}, element("span", {}, record.title), about)
  if (record.log) link.onclick = event => (event.preventDefault(), goTo(record.fragment, {work: record.id}))
  const onclick = () => remove(record).catch(reportStorage)
  return element("li", {}, link, element("button", {ariaLabel: say("deleteNamed", record), onclick}, say("delete")))
}

function backup(promised, anyCases) {
  // Emptied, the chooser also takes the same file again.
  const onchange = ({target}) => target.files[0] && importAll(target.files[0], showLibrary).then(() => (target.value = ""))
  const chooser = element("input", {type: "file", accept: ".json,application/json", id: "import-all", onchange})
  return element("section", {id: "backup"},
    anyCases ? element("p", {className: "hint"}, say(promised ? "storageKept" : "storageAtRisk")) : "",
    element("div", {className: "buttons"},
      element("button", {onclick: exportAll}, say("exportAll")),
      element("label", {className: "button"}, say("importAll"), chooser)))
}

export async function showLibrary() {
  if (kiosk) return
  const [records, promised] = await Promise.all([listedCases(), navigator.storage?.persisted?.().catch(() => false)])
  const lists = HEADINGS.flatMap(heading => {
    const listed = records.filter(record => headingOf(record) === heading).map(entry)
    const list = element("ul", {}, ...listed)
    return listed.length ? element("section", {className: "card", id: heading}, element("h2", {}, say(heading)), list) : []
  })
  byId("library").replaceChildren(...lists, backup(promised, records.length > 0))
}
