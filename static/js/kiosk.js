// A shared device: no way out, no history to go back through, and a reset when the visitor has left.

import {address, goTo} from "./address.js"
import {kiosk} from "./settings.js"
import {byId, root, say} from "./site.js"
import {toast} from "./toasts.js"

const WARNING_SECONDS = 20

// `reset` erases the visitor's data and shows the home page. `resume(method)` opens the visitor's own case of a
// method, and is false if there is none.
export function runKiosk(reset, resume) {
  const dialog = byId("idle")
  let timer
  root.dataset.kiosk = ""
  if (kiosk.unknown) toast("kiosk", say("kioskUnknown", {name: kiosk.unknown}))

  function finish() {
    clearTimeout(timer)
    dialog.close()
    reset()
  }

  function warn(seconds) {
    if (seconds <= 0) return finish()
    byId("idle-warning").textContent = say("idleWarning", {seconds})
    if (!dialog.open) dialog.showModal()
    timer = setTimeout(warn, 1000, seconds - 1)
  }

  function stirred() {
    clearTimeout(timer)
    timer = setTimeout(warn, 1000 * kiosk.idleSeconds, Math.ceil(Math.min(WARNING_SECONDS, kiosk.idleSeconds)))
  }

  for (const type of ["pointerdown", "keydown", "wheel", "input"]) {
    addEventListener(type, () => dialog.open || stirred(), {capture: true, passive: true})
  }
  byId("stay").addEventListener("click", () => (dialog.close(), stirred()))
  dialog.addEventListener("cancel", stirred)
  for (const button of document.querySelectorAll("[data-message=finish]")) button.addEventListener("click", finish)
  if (address()) stirred()

  // A link leads to another page of the kiosk, or nowhere.
  addEventListener("click", event => {
    const link = event.target.closest?.("a")
    if (!link) return
    event.preventDefault()
    const [href, {method}] = [link.getAttribute("href") ?? "", link.dataset]
    if (href.startsWith("#") && !(method && resume(method))) goTo(href.slice(1))
  }, true)
  for (const type of ["auxclick", "contextmenu", "dragstart", "dragover", "drop"]) {
    addEventListener(type, event => event.preventDefault())
  }
}
