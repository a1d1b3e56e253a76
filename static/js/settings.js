// The reader's language and units, and the kiosk's rules. The address overrides what the site was built with.

import {inOneFile} from "./files.js"
import {byId, scope, site, storageKey} from "./site.js"

const KEY = storageKey("settings")
const query = new URLSearchParams(location.search)
const allMethods = Object.keys(site.words.en.methods)

function readKiosk() {
  const asked = query.has("kiosk") ? query.get("kiosk").split(",").filter(Boolean) : null
  if (!asked && !site.kiosk) return null
  const offered = site.kiosk?.methods ?? allMethods
  const idle = Number(query.get("idle"))
  return {
    methods: asked?.length ? asked.filter(id => offered.includes(id)) : offered,
    unknown: asked?.find(id => !offered.includes(id)),
    idleSeconds: idle > 0 ? idle : site.kiosk?.idleSeconds ?? site.idleSeconds,
  }
}

export const kiosk = readKiosk()
export const methods = kiosk?.methods ?? allMethods
// The site's address as others should open it, without this device's kiosk and language.
export const base = site.base ?? byId("copied-from")?.textContent ?? (inOneFile ? location.href.split(/[?#]/)[0] : scope)
export const locale = {}

export function resetLocale() {
  let stored = {}
  try {
    if (!kiosk) stored = JSON.parse(localStorage.getItem(KEY)) ?? {}
  } catch {
    // Blocked storage is reported when there is work to lose.
  }
  const spoken = navigator.languages.map(tag => tag.split("-")[0])
  const wishes = {
    language: [query.get("lang"), stored.language, site.language, ...spoken],
    stress: [stored.stress],
    length: [stored.length],
  }
  for (const [name, options] of Object.entries(site.words.en.options)) {
    locale[name] = wishes[name].find(wish => Object.hasOwn(options, wish)) ?? Object.keys(options)[0]
  }
}

export function choose(name, value) {
  locale[name] = value
  if (kiosk) return
  if (name === "language" && query.has("lang")) {
    const url = new URL(location.href)
    url.searchParams.delete("lang")
    history.replaceState(history.state, "", url)
  }
  try {
    localStorage.setItem(KEY, JSON.stringify(locale))
  } catch {
    // The choice then lasts for this visit.
  }
}

resetLocale()
