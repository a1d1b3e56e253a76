// Writes the open case into the address, the browser's history and the autosave.
//
// A history entry's state is {work, written}: its piece of work, and whether the journal wrote its fragment.
// A load of the page writes only records that it began itself, so a duplicated tab never saves over the first.

import {address, entryState, routeOf, writeAddress} from "./address.js"
import {exportAll} from "./backup.js"
import {Version} from "./large.js"
import {keepWhileOpen, largeCase, store} from "./library.js"
import {newId, say} from "./site.js"
import {Stay} from "./stay.js"
import {toast} from "./toasts.js"

const MOST_LEFT = 30
// These change a table without putting another in its place.
const WITHIN_A_TABLE = ["cell", "delete-row", "undo", "redo"]

export class Journal {
  largeCase = null // the JSON of Python's case, while it is too large for the address
  writing = null // settles when a large case is stored; until then the address names nothing
  stay = new Stay("", null, null)
  #begun = new Set()
  #left = [] // stays that were left before Python had answered
  #awaited = new Map() // those of them that Python is still to tell of, by ticket
  #latest = new Map() // by method, the last one last
  #kept = null
  #starts = 0
  #edit = null
  #lastEdit = null // what the newest history entry changed; more edits of the same thing replace that entry

  // Python is gone, with all that it was doing.
  restart() {
    this.#starts = 0
    this.#awaited.clear()
    this.stay.opened = false
  }

  forget() {
    Object.assign(this, {largeCase: null, stay: new Stay("", null, null)})
    this.#left = []
    for (const held of [this.#begun, this.#awaited, this.#latest]) held.clear()
  }

  // Where the last case of this method, or of any, was left: the `shown`, `tag` and `isOwn` of its stay.
  latest(method) {
    return method ? this.#latest.get(method) : [...this.#latest.values()].at(-1)
  }

  // The address has changed. Returns a ticket if Python must be asked what became of the case that was left.
  move() {
    const {stay} = this
    const unanswered = stay.actions.length > 0
    const ticket = unanswered && stay.opened ? newId() : null
    if (ticket) this.#awaited.set(ticket, stay)
    if (unanswered) this.#left = [...this.#left, stay].slice(-MOST_LEFT)
    if (stay.title || unanswered) this.#noteLatest(stay)
    stay.opened = false
    this.stay = this.#resumed() ?? this.#begin()
    this.#left = this.#left.filter(left => left !== this.stay && left.isCase && left.shown)
    return ticket
  }

  #noteLatest({shown, tag, isCase, isOwn}) {
    if (!isCase || !shown) return
    this.#latest.delete(routeOf(shown))
    this.#latest.set(routeOf(shown), {shown, tag, isOwn})
  }

  #resumed() {
    const stay = this.#left.find(({tag, shown}) => tag === entryState()?.work && shown === address())
    for (const [ticket, awaited] of this.#awaited) {
      if (awaited === stay) this.#awaited.delete(ticket)
    }
    if (stay && stay.fragment !== stay.shown) this.#show(stay, {replace: true})
    return stay
  }

  #begin() {
    if (!entryState()?.work) writeAddress(address(), {work: this.#newWork()}, {replace: true})
    const tag = entryState().work
    return new Stay(address(), tag, this.#begun.has(tag) ? tag : this.#newWork())
  }

  #newWork() {
    const id = newId()
    this.#begun.add(id)
    return id
  }

  #show(stay, how) {
    writeAddress(stay.fragment, {work: stay.work, written: true}, how)
    Object.assign(stay, {tag: stay.work, shown: stay.fragment})
  }

  // Returns the case's content if the fragment only names it.
  async content() {
    const {stay} = this
    this.#lastEdit = "opened"
    stay.version ??= await largeCase(stay.fragment)
    if (!stay.version) return null
    keepWhileOpen(stay.version)
    return new TextEncoder().encode(stay.version.json).buffer
  }

  note({type, field, key, table, row, column}) {
    if (type === "open") this.#edit = "opened"
    else if (type === "dialog") this.#edit = this.#lastEdit // the date that a dialog fills in is no step to undo
    else if (type !== "settings") this.#edit = field ?? key ?? (type === "cell" ? [table, row, column].join() : null)
  }

  // Python has answered all that the user did.
  record(status) {
    const {stay} = this
    const {work} = stay
    if (status.method !== routeOf(stay.shown) && stay.title) this.#noteLatest(stay) // a result was carried on
    this.#save(stay, status)
    if (stay.fragment === stay.shown) return
    const sameThing = work === stay.work && this.#edit !== null && this.#edit === this.#lastEdit && this.#edit !== "opened"
    this.#show(stay, {replace: sameThing})
    this.#lastEdit = this.#edit
  }

  // The same, for a case that the user has left. It settles when that is saved.
  async recordLeft({ticket, ...status}) {
    const stay = this.#awaited.get(ticket)
    this.#awaited.delete(ticket)
    if (stay) return this.#save(stay, status)
    this.#starts = status.starts
  }

  #save(stay, {fragment, title, starts, edits}) {
    const [started, {actions}] = [starts !== this.#starts, stay]
    this.#starts = starts
    stay.answered()
    stay.title = title
    if (!title || (!started && edits === stay.edits)) return
    const version = fragment.endsWith("/local") ? Version.of(this.largeCase, {earlier: stay.version}) : null
    // No address holds a long table, so the work that had it stays beside the work that has another.
    const tableGone = stay.version && !version?.hasColumnsOf(stay.version) && actions.some(({type}) => !WITHIN_A_TABLE.includes(type))
    if (started || tableGone) Object.assign(stay, {work: this.#newWork(), continues: null})
    Object.assign(stay, {edits, version, fragment: version ? `${fragment}.${version.id}` : fragment})
    if (!edits && !version) return
    const stored = store({id: stay.work, title, fragment: stay.fragment, version, continues: stay.continues})
    this.writing = version && stored
    return stored
  }

  // Keeping the same case again, as a double tap does, writes the same record.
  async keep() {
    const {fragment, title, version} = this.stay
    if (this.#kept?.fragment !== fragment) this.#kept = {fragment, id: newId()}
    if (!title || !(await store({id: this.#kept.id, named: true, title, fragment, version}))) return
    toast("kept", say("kept"), {passing: true})
    // Firefox asks the user first, so the answer may be long in coming.
    Promise.resolve(navigator.storage?.persist?.()).catch(() => false).then(promised => {
      if (!promised) toast("kept", say("keptForNow"), {button: say("exportAll"), action: exportAll})
    })
  }
}
