// Bokeh views, mounted in the places that the dashboard's HTML leaves for them.

import {ticks} from "./ticks.js"

globalThis.resursTicks = ticks // for the axes of views/plots/chart_plot.py

const mounted = new WeakMap()

// The Bokeh view in a chart's place, once it is there.
export const viewIn = element => mounted.get(element)

export async function mountView(model, holder) {
  const view = await Bokeh.index.build_view(model)
  view.build(holder)
  return view
}

// Where a pointer is on a plot, in the units of its axes.
export function pointAt({el, frame}, {clientX, clientY}) {
  const {left, top} = el.getBoundingClientRect()
  const [sx, sy] = [clientX - left, clientY - top]
  return {x: frame.x_scale.invert(sx), y: frame.y_scale.invert(sy), inside: frame.bbox.contains(sx, sy)}
}

// The data of one of a plot's renderers, if it has that one.
export const sourceOf = (view, name) => view.model.renderers.find(renderer => renderer.name === name)?.data_source

export class Plots {
  // By plot name. Bokeh does not free all of a removed view, so each is built once and moved to where it is next needed.
  #views = new Map()
  #queue = Promise.resolve()

  // Resolves to whether every chart under `root` is now a plot. With no link, the plots are gone for good.
  sync(root, link) {
    const mounted = this.#queue.then(() => (link ? this.#mountAll(root, link) : this.#removeAll()))
    this.#queue = mounted.catch(() => {})
    return mounted
  }

  #removeAll() {
    for (const view of this.#views.values()) {
      view.remove()
      // The window keeps the view, which would keep the dashboard through the behaviours that listen to it.
      Bokeh.require("core/signaling").Signal.disconnect_all(view)
    }
    this.#views.clear()
  }

  async #mountAll(root, link) {
    for (const element of root.querySelectorAll("[data-plot]:empty")) {
      const name = element.dataset.plot
      let view = this.#views.get(name)
      if (view) {
        element.append(view.el)
        view.invalidate_layout()
        view.request_repaint() // its data may have changed while it was out of the page
      } else {
        const model = link.plot?.(name)
        if (!model) continue
        this.#views.set(name, (view = await mountView(model, element)))
        view.canvas_view.events_el.removeAttribute("tabindex") // the chart's buttons are its way in by keyboard
      }
      mounted.set(element, view)
      element.dispatchEvent(new CustomEvent("plot", {detail: view, bubbles: true}))
    }
    return Boolean(link.plot) && !root.querySelector(".plot:empty, .plot:not([data-plot])")
  }
}
