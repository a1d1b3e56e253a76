// What the page shows without Python: its frame, the home page, the help, and the progress of loading.

import {address, routeOf} from "./address.js"
import {unpacked} from "./files.js"
import {showOfflineState} from "./offline.js"
import {showLibrary} from "./saved.js"
import {kiosk, locale, methods} from "./settings.js"
import {byId, root, say, setTitle, showNumber, site, words} from "./site.js"

const DOWNLOAD_SHARE = 0.85 // of the bar; the rest stands for starting

export function showFrame() {
  root.lang = locale.language
  for (const element of document.querySelectorAll("[data-message]")) element.textContent = say(element.dataset.message)
  for (const element of document.querySelectorAll("[data-label]")) element.ariaLabel = say(element.dataset.label)
  for (const select of byId("settings").querySelectorAll("select")) {
    const options = Object.entries(words().options[select.name])
    select.replaceChildren(...options.map(([key, label]) => new Option(label, key, false, key === locale[select.name])))
  }
  byId("home").innerHTML = words().home
  byId("help").innerHTML = kiosk ? words().kioskHelp : words().help
  for (const card of byId("home").querySelectorAll("[data-method]")) card.hidden = !methods.includes(card.dataset.method)
  showOfflineState()
}

// Without it the page falls back on the system's typeface.
export function loadFont() {
  unpacked(site.font).then(content => document.fonts.add(new FontFace("Inter", content, {weight: "400 700"})), () => {})
}

export function showView() {
  const route = routeOf(address())
  const view = new Map([["", "home"], ["help", "help"], ["report", "reading"], ["verify", "reading"], ["summary", "reading"]]).get(route) ?? "case"
  if (view !== root.dataset.view) scrollTo(0, 0)
  root.dataset.view = view
  for (const name of ["home", "help", "reading"]) byId(name).hidden = name !== view
  if (view !== "case") setTitle("")
  if (view === "home") showLibrary()
  return view
}

export function showProgress({done, total}) {
  const megabytes = bytes => showNumber(bytes / 1e6, {minimumFractionDigits: 1, maximumFractionDigits: 1})
  const downloading = done < total
  root.toggleAttribute("data-downloading", downloading)
  byId("loading-text").textContent =
    downloading ? say("downloading", {done: megabytes(done), total: megabytes(total)}) : say("starting")
  // The bar always has a value, since the animation of one without takes much of a slow device's time.
  byId("loading-bar").value = DOWNLOAD_SHARE * done / total
}
