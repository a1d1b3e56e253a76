// The browser half of resurs_app/hosts/site/reader.py: pages that are only read.

import {largeCase} from "./library.js"
import {hideSender} from "./sender.js"
import {base, locale} from "./settings.js"
import {byId, root, setState, setTitle} from "./site.js"

export class Reader {
  #number = 0

  // With no fragment, it empties the page and stops any work on it.
  async open(engine, fragment) {
    const number = ++this.#number
    byId("reading").replaceChildren()
    const content = fragment ? (await largeCase(fragment))?.json : null
    if (number === this.#number) engine?.read({number, fragment, content, locale, base})
  }

  show({number, state, html, title}) {
    if (number !== this.#number || root.dataset.view !== "reading") return
    byId("reading").innerHTML = html
    if (state !== "busy") hideSender()
    setTitle(title)
    setState(state)
  }
}
