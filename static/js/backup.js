// All that is kept in the browser, as one file and back: {resurs: "saved", format: 1, cases, materials}.
// A case is its record in library.js, with the `json` of a large one. Importing never writes over anything.

import {routeOf} from "./address.js"
import {saveFile} from "./app/dom.js"
import {localFragment, versionId} from "./large.js"
import {allCases, largeCase, putCases, reportStorage} from "./library.js"
import {addMaterials, allMaterials} from "./materials.js"
import {newId, say} from "./site.js"
import {toast} from "./toasts.js"

const [KIND, FORMAT] = ["saved", 1]
const FRAGMENT = /^[a-z-]+(\/[\w.-]+)?$/
const MARK_WITHIN_BYTES = 200
const MOST_NAMED = 5

async function wholeCases() {
  const withContent = async record => ({...record, json: (await largeCase(record.fragment))?.json})
  return Promise.all((await allCases()).map(withContent))
}

const hasContent = ({fragment, json}) => !versionId(fragment) || typeof json === "string"

function titlesOf(records) {
  const titles = records.slice(0, MOST_NAMED).map(record => say("quoted", record))
  return titles.join(", ") + (records.length > MOST_NAMED ? ", …" : "")
}

export async function exportAll() {
  const [held, materials] = await Promise.all([wholeCases(), allMaterials()]).catch(error => (reportStorage(error), []))
  if (!held) return
  if (!held.length && !materials.length) return toast("backup", say("nothingSaved"), {passing: true})
  const [cases, unread] = [held.filter(hasContent), held.filter(record => !hasContent(record))]
  const name = `resurs-saved-${new Date().toISOString().slice(0, 10)}.json`
  saveFile(name, JSON.stringify({resurs: KIND, format: FORMAT, cases, materials}))
  if (unread.length) toast("backup", say("exportedWithout", {count: unread.length, titles: titlesOf(unread)}))
}

// It looks at the ends of a file's bytes only, where the mark is even if another program has sorted the keys.
export function isExport(content) {
  const ends = [content.slice(0, MARK_WITHIN_BYTES), content.slice(-MARK_WITHIN_BYTES)]
  return ends.some(bytes => /[{,]\s*"resurs"\s*:\s*"saved"/.test(new TextDecoder().decode(bytes)))
}

function isRecord(record) {
  const {id, named, title, time, fragment} = record ?? {}
  return [id, title, fragment].every(text => typeof text === "string") && FRAGMENT.test(fragment)
    && typeof named === "boolean" && Number.isFinite(time)
}

// The file's content, or else what to say about it.
async function read(file) {
  const content = await file.text().then(JSON.parse).catch(() => null)
  if (content?.resurs !== KIND) return {refusal: say(isExport(await file.arrayBuffer()) ? "backupCut" : "notBackup", file)}
  if (content.format > FORMAT) return {refusal: say("backupNewer", file)}
  if (!Array.isArray(content.cases) || !Array.isArray(content.materials)) return {refusal: say("notBackup", file)}
  return {cases: content.cases, materials: content.materials}
}

// The cases that are not here yet, each under an id of its own.
function missingFrom(held, incoming) {
  const contentOf = ({named, title, fragment, json}) => JSON.stringify([named, title, versionId(fragment) ? json : fragment])
  const contents = new Set(held.map(contentOf))
  return incoming.flatMap(record => {
    if (contents.has(contentOf(record))) return []
    contents.add(contentOf(record))
    const [{named, title, time, fragment, json}, id] = [record, newId()]
    const content = versionId(fragment) ? {fragment: localFragment(routeOf(fragment), id), json} : {fragment}
    return {id, named, imported: !named, title, time, ...content}
  })
}

async function add(records, materials) {
  const [cases, empty] = [records.filter(hasContent), records.filter(record => !hasContent(record))]
  try {
    const added = missingFrom(await wholeCases(), cases)
    await putCases(added)
    const counts = {cases: added.length, known: cases.length - added.length, materials: addMaterials(materials)}
    const leftOut = empty.length ? ` ${say("importedWithout", {count: empty.length, titles: titlesOf(empty)})}` : ""
    toast("backup", say("imported", counts) + leftOut)
  } catch (error) {
    reportStorage(error)
  }
}

// `added` is called once there is more to list. A file that was changed since the export is imported only if the user agrees.
export async function importAll(file, added) {
  const {cases, materials, refusal} = await read(file)
  if (refusal) return toast("backup", refusal)
  const action = () => add(cases.filter(isRecord), materials).then(added)
  const wrong = cases.findIndex(record => !isRecord(record))
  if (wrong < 0) return action()
  toast("backup", say("backupDamaged", {name: file.name, n: wrong + 1}), {button: say("importRest"), action})
}
