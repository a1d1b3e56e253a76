// Edits that Python has not answered yet. They are written down as they are made, since a page that closes cannot wait.
//
// localStorage "resurs unanswered PATH ID", for the piece of work ID: {fragment, title, time, edits}. The edits apply to
// the case in `fragment`, and each is {action, locale}, with the language and units in which it was typed.

import {kiosk} from "./settings.js"
import {storageKey} from "./site.js"

const PREFIX = `${storageKey("unanswered")} `

// Full or blocked storage is reported when the case itself is saved.
function quietly(use) {
  try {
    return kiosk ? null : use(localStorage)
  } catch {
    return null
  }
}

export function readUnanswered(id) {
  const log = quietly(storage => JSON.parse(storage.getItem(PREFIX + id)))
  return typeof log?.fragment === "string" && Array.isArray(log.edits) ? log : null
}

export const writeUnanswered = (id, log) => quietly(storage => storage.setItem(PREFIX + id, JSON.stringify(log)))
export const eraseUnanswered = id => quietly(storage => storage.removeItem(PREFIX + id))

// As [id, log].
export function allUnanswered() {
  const ids = (quietly(Object.keys) ?? []).filter(key => key.startsWith(PREFIX)).map(key => key.slice(PREFIX.length))
  return ids.map(id => [id, readUnanswered(id)]).filter(([, log]) => log)
}
