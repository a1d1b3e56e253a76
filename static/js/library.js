// Cases kept in the browser: autosaved work, and cases saved by name or imported. A kiosk keeps nothing.
//
// A record in the store "cases" is {id, named, title, time, fragment}. Autosaved work from another browser also has
// `imported`, and like a named case it stays until it is deleted.

import {got, transact} from "./database.js"
import {dropUnused, markOpened, readVersion, Version, versionId, writeVersion} from "./large.js"
import {kiosk} from "./settings.js"
import {say} from "./site.js"
import {dismiss, toast} from "./toasts.js"

const RECENT = 30
const unstored = new Map() // by a record's id: its large version, while storage does not hold that

export const newestFirst = records => records.sort((a, b) => b.time - a.time)
export const holdsUnstored = () => unstored.size > 0
const isFull = error => error?.name === "QuotaExceededError"

export function reportStorage(error) {
  toast("storage", say(isFull(error) ? "storageFull" : "storageBlocked"))
}

// Old work goes, and so does any record that `isDone` picks.
function tidy({isDone = () => false, keepSpare = true}) {
  return transact("readwrite", async (cases, large) => {
    const records = newestFirst(await got(cases.getAll()))
    const recent = records.filter(record => !record.named && !record.imported && !isDone(record))
    const dropped = [...records.filter(isDone), ...recent.slice(RECENT)]
    for (const {id} of dropped) cases.delete(id)
    const named = records.filter(record => !dropped.includes(record)).flatMap(({fragment}) => versionId(fragment) ?? [])
    await dropUnused(large, named, {keepSpare})
  })
}

function write(record, version) {
  return transact("readwrite", async (cases, large) => {
    if (version) await writeVersion(large, version)
    cases.put(record)
    cases.transaction.commit() // at once, since the page may be about to close
  })
}

// True if the case was stored. If it was not, the user has been told.
// It takes the place of the record {id, fragment} that it `continues`, unless another tab has changed that one since.
export async function store({id, named = false, title, fragment, version, continues}) {
  if (version && !named) unstored.set(id, version)
  else unstored.delete(id)
  if (kiosk) return false
  const record = {id, named, title, time: Date.now(), fragment}
  try {
    await write(record, version).catch(async error => {
      if (!isFull(error)) throw error
      await tidy({keepSpare: false})
      await write(record, version)
    })
  } catch (error) {
    reportStorage(error)
    return false
  }
  if (unstored.get(id) === version) unstored.delete(id)
  if (!holdsUnstored()) dismiss("storage")
  const isDone = old => old.id !== id && old.id === continues?.id && old.fragment === continues.fragment
  await tidy({isDone}).catch(() => {})
  return true
}

// The version that a large case's fragment names, or null if it cannot be read.
export async function largeCase(fragment) {
  const id = versionId(fragment)
  const inMemory = [...unstored.values()].find(version => version.id === id)
  if (!id || inMemory || kiosk) return inMemory ?? null
  return transact("readonly", (_, large) => readVersion(large, id)).catch(() => null)
}

export function keepWhileOpen(version) {
  if (!kiosk) transact("readwrite", (_, large) => markOpened(large, version)).catch(() => {})
}

export function forgetVisit() {
  unstored.clear()
}

export async function allCases() {
  return newestFirst(await transact("readonly", cases => got(cases.getAll())))
}

// Each has the `json` of a large case beside its own fields. Either all are stored or none is.
export function putCases(records) {
  return transact("readwrite", async (cases, large) => {
    for (const {json, ...record} of records) {
      cases.put(record)
      if (json) await writeVersion(large, Version.of(json, {id: versionId(record.fragment)}))
    }
  })
}

export const deleteCase = id => tidy({isDone: record => record.id === id, keepSpare: false})
