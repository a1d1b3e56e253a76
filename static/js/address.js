// Where the page is: the address's fragment, and the state of its history entry.
// A browser writes every address into its profile, so a kiosk holds both in memory and shows no more than the page's name.

import {kiosk, methods} from "./settings.js"

const NAMED_PAGES = ["help", "verify", ...methods]
// Mail filters escape the slash of a link, some of them twice.
const inBar = () => location.hash.slice(1).replace(/%(?:25)?([2-7][0-9a-f])/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
let held = null

addEventListener("hashchange", event => event.isTrusted && (held = null))

export const address = () => held?.fragment ?? inBar()
export const entryState = () => (held ? held.state : history.state)
export const routeOf = fragment => fragment.split("/")[0]
const urlOf = fragment => location.href.split("#")[0] + (fragment && `#${fragment}`)

// The page does not follow: it already shows this.
export function writeAddress(fragment, state, {replace}) {
  if (!kiosk) return history[replace ? "replaceState" : "pushState"](state, "", urlOf(fragment))
  held = {fragment, state}
  const shown = NAMED_PAGES.includes(routeOf(fragment)) ? routeOf(fragment) : ""
  if (shown !== inBar()) history.replaceState(null, "", urlOf(shown))
}

export function goTo(fragment, state = null) {
  writeAddress(fragment, state, {replace: false})
  dispatchEvent(new Event("hashchange"))
}
