// The page's entry point: it starts the engine, follows the address, and reports loading and failure.

import {address, routeOf, writeAddress} from "./address.js"
import {saveFile} from "./app/dom.js"
import {panelLink} from "./app/link.js"
import {PageDashboard} from "./dashboard.js"
import {Engine} from "./engine.js"
import {fetchFile, inOneFile} from "./files.js"
import {loadFont, showFrame, showProgress, showView} from "./frame.js"
import {runKiosk} from "./kiosk.js"
import {forgetVisit} from "./library.js"
import {offerOwnMaterials} from "./materials.js"
import {keepOffline} from "./offline.js"
import {Reader} from "./reader.js"
import {hideSender, showSender} from "./sender.js"
import {choose, kiosk, resetLocale} from "./settings.js"
import {saveSingleFile} from "./single-file.js"
import {byId, explained, root, say, setState, site} from "./site.js"
import {dismiss, toast} from "./toasts.js"

// A second crash this soon after a restart is not restarted again without asking.
const CRASH_LOOP_MS = 30_000
const RENEW_AFTER_ACTIONS = 300
const dashboard = new PageDashboard()
const reader = new Reader()
let engine = null
let lastCrash = -Infinity
let turn = 0
let retryWhenOnline = null
let toldOfPlots = false

const handlers = {
  progress: showProgress,
  update: ({text}) => dashboard.receive(JSON.parse(text)),
  page: ({text}) => reader.show(JSON.parse(text)),
  file: ({text, content}) => saveFile(text, content),
  "large-case": ({text}) => dashboard.takeLargeCase(text),
  left: ({text}) => dashboard.takeLeftCase(JSON.parse(text)),
  crash(cause) {
    const again = performance.now() - lastCrash < CRASH_LOOP_MS
    lastCrash = performance.now()
    if (again) return fail(cause, "stopped")
    stop()
    toast("restarted", say("restarted"), {passing: true})
    follow({resume: true})
  },
}

function stop() {
  turn++
  engine?.stop()
  engine = null
  dashboard.disconnect()
}

function fail(cause, title = "failed") {
  stop()
  setState("error")
  byId("workspace").hidden = true
  byId("failure").hidden = false
  byId("failure-title").textContent = say(title)
  byId("failure-cause").textContent = explained(cause)
  // If the case itself brings the engine down, it opens again uncalculated, so that it can be changed.
  byId("retry").onclick = () => follow({paused: title === "stopped"})
  retryWhenOnline = ["unreachable", "damagedHere"].includes(cause.key) ? follow : null
}

// The files that the address will want once Python's core runs, the most urgent first.
function wantedSoon(view) {
  if (view === "reading") return []
  const {packs, dashboard, scripts} = site.runtime
  const forExample = Object.hasOwn(site.needs, address()) ? site.needs[address()] : []
  return [forExample.map(name => packs[name]), [packs[dashboard], ...(globalThis.Bokeh ? [] : [scripts])]]
}

async function follow(options = {}) {
  const mine = ++turn
  const [view, route] = [showView(), routeOf(address())]
  byId("failure").hidden = true
  retryWhenOnline = null
  reader.open(engine, "")
  hideSender()
  if (kiosk && view === "home") engine?.tidy()
  dashboard.leave(view === "case")
  if (route === "summary") {
    setState("busy")
    return showSender().then(() => mine === turn && setState("ready"), cause => mine === turn && fail(cause, "noReport"))
  }
  // Python says what is wrong with a report's link, if anything is.
  if (route === "report") showSender().catch(() => {})
  if (!options.resume) dashboard.preview()
  try {
    engine ??= new Engine(handlers)
    if (!engine.started) setState("loading")
    await engine.start(...wantedSoon(view))
  } catch (cause) {
    return mine === turn ? fail(cause) : undefined
  }
  if (mine !== turn) return
  if (root.dataset.state !== "loading") setState("busy")
  if (view === "reading") return reader.open(engine, address())
  if (!dashboard.connected) dashboard.connect(engine.link)
  dashboard.open(options)
}

// Panel and Bokeh are loaded once there is an answer to read. Until then, and if they fail, the charts are pictures.
async function joinPanel() {
  const mine = engine
  if (!dashboard.connected || mine.joined || root.dataset.view === "reading") return
  try {
    const {component, send} = await mine.joinPanel()
    if (mine === engine) dashboard.connect(panelLink(component, dashboard, send))
    dismiss("plots")
  } catch (cause) {
    if (mine !== engine || toldOfPlots) return // it is tried again after each answer, but quietly
    toldOfPlots = true
    const action = () => ((toldOfPlots = false), joinPanel())
    toast("plots", say("noPlots", {cause: explained(cause)}), {button: say("retry"), action})
  }
}

function showSettings() {
  showFrame()
  dashboard.showWaysBack()
  dashboard.sendSettings()
  // An untouched example is opened again, to have its title in the new language.
  if (root.dataset.view === "reading" || !address().includes("/")) follow()
}

function eraseVisit() {
  forgetVisit()
  resetLocale()
  byId("toasts").replaceChildren()
  writeAddress("", null, {replace: true})
  dashboard.erase()
  // WebAssembly never gives memory back, so a kiosk starts afresh between visitors now and then, if it needs no server to.
  if (dashboard.sent > RENEW_AFTER_ACTIONS && (inOneFile || root.dataset.offline === "ready")) location.reload()
  showSettings()
}

async function copyLink() {
  const input = byId("shared-link")
  input.select()
  const copied = await navigator.clipboard?.writeText(input.value).then(() => true, () => false)
  byId("copy-link").textContent = say(copied || document.execCommand("copy") ? "copied" : "notCopied")
}

async function saveLicences(event) {
  event.preventDefault()
  saveFile("licences.txt", await (await fetchFile(site.licences)).blob())
}

const pageActions = {
  print: () => print(),
  "save-report": () => engine.saveReport(),
  "copy-link": copyLink,
  "single-file": saveSingleFile,
  keep: () => dashboard.whenSettled(() => dashboard.keep()),
  "view-report": () => dashboard.whenSettled(() => dashboard.viewReport()),
  resume: () => dashboard.resume(),
}

function run() {
  document.addEventListener("click", event => pageActions[event.target.closest?.("[data-page]")?.dataset.page]?.())
  byId("settings").addEventListener("change", ({target}) => (choose(target.name, target.value), showSettings()))
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => dashboard.sendSettings())
  addEventListener("hashchange", () => follow())
  addEventListener("online", () => (retryWhenOnline ?? joinPanel)())
  // The rest of the site is fetched only after the first answer and its plots, so as not to hold them up.
  if (!inOneFile) document.addEventListener("settled", () => joinPanel().then(keepOffline), {once: true})
  else byId("licences").onclick = saveLicences
  document.addEventListener("settled", joinPanel)
  byId("single-file").hidden = inOneFile

  showFrame()
  if (kiosk) runKiosk(eraseVisit, method => dashboard.resume(method))
  else offerOwnMaterials()
  follow()
  loadFont()
}

// guard.js says why, if the page cannot run here.
if (!root.hasAttribute("data-refused")) run()
root.dataset.running = ""
