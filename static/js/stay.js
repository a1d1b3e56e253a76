// One stay at an address: the case there as Python last gave it, and all that the user has done to it since.

import {routeOf} from "./address.js"
import {locale, methods} from "./settings.js"
import {words} from "./site.js"
import {eraseUnanswered, readUnanswered, writeUnanswered} from "./unanswered.js"

// These mean the same to any Python that has the case, so they can be sent again after a crash or a reload.
const REPEATED = new Set([
  "set", "cell", "detail", "delete-row", "clear", "paste", "band", "table-file", "case-file", "sound-file", "recording",
  "clear-example", "adopt-example", "confirm",
])

export class Stay {
  tag // the piece of work that the history entry names
  shown // the fragment in the history entry
  work // the record that the autosave writes
  continues // the record, of an earlier load of the page, whose place that one takes
  fragment // it is ahead of `shown` if Python answered after the user had left
  version = null // the case, if it is too large for the address
  title = ""
  edits = 0 // Python's count, when the case was last saved
  opened = false // whether Python has been given this case, and so takes actions on it
  #unanswered = [] // {action, file, locale, sent}
  #typing = null // the same, for text that is not yet sent
  #logged = false

  constructor(fragment, tag, work) {
    Object.assign(this, {tag, work, fragment, shown: fragment, continues: {id: tag, fragment}})
    const log = readUnanswered(tag)
    if (log?.fragment !== fragment) return
    this.title = log.title
    this.#unanswered = log.edits
    this.#logged = true
  }

  get isCase() {
    return methods.includes(routeOf(this.fragment))
  }

  get isOwn() {
    return this.isCase && (this.fragment.includes("/") || this.actions.length > 0)
  }

  get actions() {
    return this.#unanswered.map(({action}) => action)
  }

  get holdsFile() {
    return this.#unanswered.some(({file}) => file)
  }

  typed(action) {
    this.#typing = {action, locale: {...locale}}
    this.#log()
  }

  acted(action, file) {
    this.#typing = null
    this.#unanswered.push({action, file, locale: {...locale}, sent: this.opened})
    this.#log()
  }

  // Python is being given the case. Returns the actions that must follow it.
  open() {
    const again = this.#unanswered.filter(({action, sent}) => !sent || REPEATED.has(action.type))
    this.#unanswered = again.map(step => ({...step, sent: true}))
    this.opened = true
    this.edits = 0
    return again
  }

  answered() {
    this.#unanswered = []
    this.#typing = null
    this.#log()
  }

  #log() {
    const steps = [...this.#unanswered, this.#typing].filter(step => step && !step.file && REPEATED.has(step.action.type))
    const edits = this.isCase ? steps.map(({action, locale}) => ({action, locale})) : []
    const title = this.title || words().methods[routeOf(this.fragment)]
    if (edits.length) writeUnanswered(this.tag, {fragment: this.fragment, title, time: Date.now(), edits})
    else if (this.#logged) eraseUnanswered(this.tag)
    this.#logged = edits.length > 0
  }
}
