// Cases too large for the address. Each state of one is a version that never changes, as a link never does, and has the
// fragment METHOD/local.ID. Versions share their long columns, so an edit beside a long table writes a few lines.
//
// In the store "large", "version ID" is {id, parts, written, opened}. Its JSON is the parts joined, each a text or the
// {key} of a column, which is kept under that key. Releases up to 0.2 kept the whole JSON under ID alone;
// such a case becomes a version when it is opened.

import {got} from "./database.js"
import {newId} from "./site.js"

const LOCAL = "/local."
const LONG_COLUMN = 4096 // characters
// Of the versions that no case names, this many last written stay for Back, and as many last opened for other tabs.
const SPARE = 10
const keyOf = id => `version ${id}`

export const versionId = fragment => fragment.split(LOCAL)[1]
export const localFragment = (method, id) => method + LOCAL + id

export class Version {
  parts = []
  columns = new Map() // by key

  constructor(id) {
    this.id = id
  }

  static of(json, {id = newId(), earlier = null} = {}) {
    const [version, known] = [new Version(id), [...(earlier?.columns ?? [])]]
    let short = ""
    for (const text of json.split(/([[\]])/)) {
      if (text.length < LONG_COLUMN) {
        short += text
        continue
      }
      const [key, column] = known.find(([, column]) => column === text) ?? [`column ${newId()}`, text]
      version.columns.set(key, column)
      version.parts.push(short, {key})
      short = ""
    }
    version.parts.push(short)
    return version
  }

  get json() {
    return this.parts.map(part => (part.key ? this.columns.get(part.key) : part)).join("")
  }

  hasColumnsOf(other) {
    return [...other.columns.keys()].every(key => this.columns.has(key))
  }
}

export async function writeVersion(store, {id, parts, columns}) {
  for (const [key, column] of columns) {
    if (!(await got(store.getKey(key)))) store.put(column, key)
  }
  store.put({id, parts, written: Date.now(), opened: 0}, keyOf(id))
}

// Null unless all of it is there.
export async function readVersion(store, id) {
  const [whole, record] = await Promise.all([id, keyOf(id)].map(key => got(store.get(key))))
  if (typeof whole === "string") return Version.of(whole, {id})
  if (!record) return null
  const version = Object.assign(new Version(id), {parts: record.parts})
  for (const {key} of record.parts.filter(part => part.key)) version.columns.set(key, await got(store.get(key)))
  return [...version.columns.values()].every(Boolean) ? version : null
}

// A tab's address names it from now on, whatever becomes of the case that it belongs to.
export async function markOpened(store, version) {
  if (await got(store.getKey(version.id))) {
    await writeVersion(store, version)
    store.delete(version.id)
  }
  const record = await got(store.get(keyOf(version.id)))
  if (record) store.put({...record, opened: Date.now()}, keyOf(version.id))
}

// `named` are the ids of the versions that cases name.
export async function dropUnused(store, named, {keepSpare}) {
  const versions = await got(store.getAll(IDBKeyRange.bound(keyOf(""), keyOf("\uffff"))))
  const unnamed = versions.filter(({id}) => keepSpare && !named.includes(id))
  const last = time => unnamed.filter(version => version[time]).sort((a, b) => b[time] - a[time]).slice(0, SPARE)
  const kept = [...versions.filter(({id}) => named.includes(id)), ...last("written"), ...last("opened")]
  const wanted = new Set([...named, ...kept.flatMap(({id, parts}) => [keyOf(id), ...parts.map(part => part.key)])])
  for (const key of await got(store.getAllKeys())) {
    if (!wanted.has(key)) store.delete(key)
  }
}
