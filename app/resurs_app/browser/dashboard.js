// The browser half of hosts/presenter.py: it numbers and sends the user's actions, and shows what Python publishes.
//
// A behaviour is a file in behaviours/ whose default export is called once with the dashboard. It finds elements
// through `root` or `scope`, never `document`, listens with `on` or `onWindow`, and sends with `act`. Besides the DOM's events it can
// hear "shown" on the root, after the regions have changed, and "plot" on a chart's place, with the Bokeh view.

import {behaviours} from "./behaviours.js"
import {listenToControls} from "./controls.js"
import {morph} from "./morph.js"
import {Plots} from "./plots.js"

export class Dashboard {
  root
  scope // the document or the shadow root that holds the dashboard
  controls
  link = null // {send(action, file), plot(name)}; it has no `plot` until Bokeh is there
  status = null // the latest that Python published
  sent = 0
  #removal = new AbortController()
  #sender = Math.random().toString(36).slice(2) // one component can be displayed in several places
  #plots = new Plots()
  #published = {} // each region's HTML as Python last gave it
  #shown = {}
  #waiting = []

  constructor(root) {
    this.root = root
    this.scope = root.getRootNode()
    this.controls = listenToControls(this)
    // A field may hold what the user left in it even when Python's HTML for it is unchanged.
    this.on("input", "[data-region]", ({dataset}) => (this.#shown[dataset.region] = null))
    for (const start of behaviours) start(this)
  }

  get sender() {
    return this.#sender
  }

  get workspace() {
    return this.scope.getElementById("workspace")
  }

  region(name) {
    return this.root.querySelector(`[data-region=${name}]`)
  }

  on(type, selector, handle, options = false) {
    this.scope.addEventListener(type, event => {
      const element = event.target.closest?.(selector)
      if (element) handle(element, event)
    }, options)
  }

  // The window outlives a dashboard in another's page, and would keep it alive through the listener.
  onWindow(type, handle, options = {}) {
    addEventListener(type, handle, {...options, signal: this.#removal.signal})
  }

  remove() {
    this.#removal.abort()
    this.disconnect()
  }

  // What the user does. It follows anything typed but not yet sent.
  act(action, file = null) {
    this.controls.send(action, file)
  }

  connect(link) {
    this.link = link
  }

  disconnect() {
    this.link = null
    this.#plots.sync(this.root, null)
    this.setStale(true)
    this.region("dialog").close()
  }

  send(action, file = null) {
    this.expectChange()
    this.post(action, file)
  }

  post(action, file = null) {
    this.link.send({...action, sender: this.#sender, number: ++this.sent}, file)
  }

  expectChange() {
    this.setState("busy")
    this.setStale(true)
  }

  setState(state) {
    this.root.dataset.state = state
  }

  setStale(stale) {
    this.root.toggleAttribute("data-stale", stale)
  }

  // Calls back when the regions show all that has been typed.
  whenSettled(callback) {
    this.#waiting.push(callback)
    this.controls.flush()
    if (this.root.dataset.state !== "busy") this.#waiting.pop()()
  }

  // Anything published before Python has seen the latest action is already out of date, so it waits.
  isCurrent(status) {
    return status === this.status && (status.done[this.#sender] ?? 0) === this.sent && !this.controls.waiting()
  }

  async receive({regions, status}) {
    const {link} = this
    Object.assign(this.#published, regions)
    this.status = status
    if (!link || !this.isCurrent(status)) return
    this.present(status)
    this.controls.settle()
    const drawn = await this.#plots.sync(this.root, link)
    if (link !== this.link || !this.isCurrent(status)) return
    this.root.toggleAttribute("data-plots", drawn)
    this.settle(status)
  }

  present(status) {
    if (this.root.lang !== status.language) this.root.lang = status.language // even the same one restyles the page
    this.root.toggleAttribute("data-links", status.links)
    this.show(this.#published, status.method)
  }

  settle(status) {
    this.setStale(status.stale)
    this.setState(status.state)
    for (const callback of this.#waiting.splice(0)) callback()
  }

  show(regions, method) {
    for (const [name, html] of Object.entries(regions)) {
      if (html !== this.#shown[name]) morph(this.region(name), html, this.controls.typing())
    }
    Object.assign(this.#shown, regions)
    this.workspace.hidden = !method
    this.workspace.dataset.method = method
    const dialog = this.region("dialog")
    if (!dialog.hasChildNodes()) dialog.close()
    else if (!dialog.open) dialog.showModal()
    this.root.dispatchEvent(new Event("shown", {bubbles: true}))
  }

  clear() {
    this.show(Object.fromEntries(Object.keys(this.#shown).map(name => [name, ""])), "")
  }
}
