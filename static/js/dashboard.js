// The dashboard in the static page: it follows the address, shows examples before Python runs, keeps the autosave,
// and sends again what a crash or a reload cut off.

import {address, entryState, goTo, routeOf} from "./address.js"
import {Dashboard} from "./app/dashboard.js"
import {importAll, isExport} from "./backup.js"
import {unpackedJson} from "./files.js"
import {showView} from "./frame.js"
import {Journal} from "./journal.js"
import {versionId} from "./large.js"
import {holdsUnstored} from "./library.js"
import {showLibrary} from "./saved.js"
import {base, kiosk, locale, methods} from "./settings.js"
import {byId, root, say, setState, setTitle, site} from "./site.js"

export class PageDashboard extends Dashboard {
  #journal = new Journal()
  #previewing = false

  constructor() {
    super(document.querySelector(".dashboard"))
    this.on("input", "input[type=text][data-act]", ({dataset, value}) => this.#journal.stay.typed({...JSON.parse(dataset.act), text: value}))
    // A file, and a large case that storage has not taken, are in this page's memory alone.
    if (!kiosk) addEventListener("beforeunload", event => (this.#journal.stay.holdsFile || holdsUnstored()) && event.preventDefault())
  }

  get connected() {
    return this.link !== null
  }

  // A second link to the same Python takes over from the first, and changes nothing else.
  connect(link) {
    const fresh = !this.connected
    super.connect(link)
    if (fresh) this.sendSettings()
  }

  disconnect() {
    super.disconnect()
    this.#journal.restart()
  }

  #settings(locale) {
    return {type: "settings", locale, dark: matchMedia("(prefers-color-scheme: dark)").matches, base, methods}
  }

  sendSettings() {
    if (!this.connected) return
    if (root.dataset.view === "reading") this.post(this.#settings(locale))
    else this.#deliver(this.#settings(locale))
  }

  // The address has changed. What the page shows stays, dimmed, only if a case of the same method comes next.
  leave(forCase) {
    this.controls.flush()
    const ticket = this.#journal.move()
    if (ticket) this.post({type: "leave", ticket})
    const sameMethod = forCase && routeOf(address()) === this.workspace.dataset.method
    this.sent++ // whatever Python is about to publish is for the old address
    this.region("dialog").close()
    if (!sameMethod || (this.#previewing && address().includes("/"))) {
      this.#previewing = false
      if (!this.workspace.hidden) scrollTo(0, 0)
      this.clear()
    }
    if (!this.#previewing) this.controls.forget()
    this.showWaysBack()
    if (!this.connected) return
    if (root.dataset.view === "reading") this.post({type: "open", fragment: ""})
    else this.expectChange()
  }

  // A kiosk has no Back button and no list of recent work, and an installed app may have no Back button either.
  showWaysBack() {
    byId("resume").hidden = !this.#journal.latest() || !["help", "reading"].includes(root.dataset.view)
    for (const card of kiosk ? byId("home").querySelectorAll("[data-method]") : []) {
      card.dataset.note = this.#journal.latest(card.dataset.method)?.isOwn ? say("yourCase") : ""
    }
  }

  // Goes back to the last case of this method, or of any. False if there is none.
  resume(method) {
    const stay = this.#journal.latest(method)
    if (stay) goTo(stay.shown, {work: stay.tag})
    return Boolean(stay)
  }

  // An example is shown as the builder rendered it until Python has computed it. No other case ever is.
  async preview() {
    const [method, sent] = [address(), this.sent]
    const wanted = () => method === address() && this.workspace.hidden && root.dataset.state !== "error"
    if (!methods.includes(method) || locale.stress !== "mpa" || locale.length !== "mm") return
    if (!this.workspace.hidden && this.connected) return
    if (!this.#previewing && this.#journal.stay.isOwn) return
    const regions = await unpackedJson(site.examples[method][locale.language]).catch(() => null)
    if (!regions || !(wanted() || (this.#previewing && sent === this.sent))) return
    this.show(regions, method)
    this.#previewing = true
    this.setStale(false)
  }

  // It gives Python the case at the address, and then all that was done to it and never answered.
  async open({paused = false}) {
    const {stay} = this.#journal
    const content = await this.#journal.content()
    if (stay !== this.#journal.stay || stay.opened || !this.connected) return
    const fragment = root.dataset.view === "case" ? stay.fragment : ""
    this.#deliver({type: "open", fragment, paused}, content)
    if (versionId(fragment) && !content && entryState().written) this.#deliver({type: "notify", text: say("largeLost")})
    for (const {action, file, locale: then} of stay.open()) {
      const otherUnits = JSON.stringify(then) !== JSON.stringify(locale)
      if (otherUnits) this.#deliver(this.#settings(then))
      this.#deliver(action, file)
      if (otherUnits) this.#deliver(this.#settings(locale))
    }
  }

  erase() {
    document.activeElement?.blur()
    this.controls.forget()
    this.#journal.forget()
    if (this.connected) this.post({type: "forget"})
  }

  // Until Python has the case, the action waits with it.
  send(action, file = null) {
    if (action.type === "case-file" && isExport(file)) {
      importAll(new File([file], action.name), showLibrary)
      return this.send({type: "close"}) // the page was told to expect an answer
    }
    this.#journal.stay.acted(action, file)
    if (this.#journal.stay.opened) this.#deliver(action, file)
    else this.expectChange()
  }

  #deliver(action, file = null) {
    this.expectChange(!this.#previewing || !["open", "settings"].includes(action.type))
    this.#journal.note(action)
    this.post(action, file)
  }

  expectChange(dimming = true) {
    if (this.connected && root.dataset.state !== "loading") this.setState("busy")
    if (dimming) this.setStale(true)
  }

  setState(state) {
    super.setState(state)
    setState(state)
  }

  setStale(stale) {
    root.toggleAttribute("data-stale", stale)
  }

  takeLargeCase(json) {
    this.#journal.largeCase = json
  }

  async takeLeftCase(status) {
    await this.#journal.recordLeft(status)
    if (root.dataset.view === "home") showLibrary()
  }

  async keep() {
    await this.#journal.keep()
    this.send({type: "close"})
  }

  // A case too large for a report's link is read from where the address has it.
  viewReport() {
    goTo(byId("view-report").dataset.href?.slice(1) ?? `report/of/${this.#journal.stay.fragment}`)
  }

  // An untouched example stays until Python has its result.
  isCurrent(status) {
    const forThisAddress = this.#journal.stay.opened || root.dataset.view === "reading"
    return forThisAddress && super.isCurrent(status) && !(this.#previewing && status.stale && !status.edits && !status.starts)
  }

  present(status) {
    this.#previewing = false
    if (this.#journal.stay.opened) this.#journal.record(status)
    if (status.title) {
      showView()
      setTitle(status.title)
    }
    super.present(status)
  }

  // `ready` also tells that a reload would find the case.
  async settle(status) {
    if (this.#journal.writing) await this.#journal.writing
    if (root.dataset.view !== "reading" && this.isCurrent(status)) super.settle(status)
  }
}
