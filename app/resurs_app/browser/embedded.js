// The dashboard inside another's page: under `panel serve`, or in a notebook.

import {Dashboard} from "./dashboard.js"
import {saveFile} from "./dom.js"
import {panelLink} from "./link.js"

const PIECE_BYTES = 4e6 // Jupyter takes messages of 10 MB, and Bokeh's server of 20

class Embedded extends Dashboard {
  #lost = false

  // The form stays as it is, to be read, and the result fades as soon as it is edited.
  loseServer() {
    this.#lost = true
    this.connect({send() {}})
    this.region("dialog").close()
    this.region("notice").innerHTML = this.scope.getElementById("if-lost").innerHTML
    this.setState("error")
  }

  setState(state) {
    super.setState(this.#lost ? "error" : state)
  }
}

// Bokeh's document never lets go of a listener, so this one must not hold on to the dashboard.
const whenLost = reference => () => reference.deref()?.link && reference.deref().loseServer()

// Actions keep their order, so those after a file wait until its last piece has been taken.
function sender(model, dashboard) {
  let queue = Promise.resolve()
  let taken
  model.on("msg:custom", message => {
    if (message.to !== dashboard.sender) return
    if (message.type === "more") taken()
    else saveFile(message.name, message.content)
  })

  async function upload(file) {
    for (let at = 0; at === 0 || at < file.byteLength; at += PIECE_BYTES) {
      model.send_msg({type: "piece", sender: dashboard.sender, content: file.slice(at, at + PIECE_BYTES)})
      await new Promise(resolve => (taken = resolve))
    }
  }

  return (action, file) => (queue = queue.then(() => file && upload(file)).then(() => model.send_msg(action)))
}

// Jupyter's theme decides where there is one, and otherwise the device's.
function followTheme(dashboard, isDark, whenRemoved) {
  const device = matchMedia("(prefers-color-scheme: dark)")
  function follow() {
    const {jpThemeLight} = document.body.dataset
    const dark = jpThemeLight ? jpThemeLight === "false" : device.matches
    dashboard.root.toggleAttribute("data-dark", dark)
    if (dark !== isDark()) dashboard.act({type: "look", dark})
  }
  const theme = new MutationObserver(follow)
  theme.observe(document.body, {attributeFilter: ["data-jp-theme-light"]})
  device.addEventListener("change", follow)
  whenRemoved(() => (theme.disconnect(), device.removeEventListener("change", follow)))
  follow()
}

export function embed({model, view, el}) {
  el.innerHTML = model.markup
  const dashboard = new Embedded(el.firstElementChild)
  dashboard.root.dataset.embedded = ""
  // A notebook would take what is typed for its own shortcuts.
  dashboard.scope.addEventListener("keydown", event => event.stopPropagation())
  dashboard.connect(panelLink({model, view}, dashboard, sender(model, dashboard)))
  queueMicrotask(() => followTheme(dashboard, () => model.status.dark, stop => model.on("remove", stop)))
  view.model.document.on_event("connection_lost", whenLost(new WeakRef(dashboard)))
  model.on("remove", () => dashboard.remove())
}
