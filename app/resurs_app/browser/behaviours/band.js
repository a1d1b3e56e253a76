// Dragging a band along a chart's x axis: either end, or the whole by its bar. It is the `Band` of core/charts.py.

import {clamp, showNumber} from "../dom.js"
import {pointAt, viewIn} from "../plots.js"

const NARROWEST_PX = 4
const bandOf = place => JSON.parse(place.dataset.band)

function draw(place, ends, language) {
  const {bbox, x_scale} = viewIn(place).frame
  const band = place.querySelector(".band")
  const [low, high] = ends.map(end => x_scale.compute(end))
  const [left, right] = [low, high].map(x => clamp(x, bbox.left, bbox.right))
  Object.assign(band.style, {left: `${left}px`, width: `${right - left}px`, top: `${bbox.top}px`, height: `${bbox.height}px`})
  band.children[0].hidden = Math.abs(low - left) > 1
  band.children[2].hidden = Math.abs(high - right) > 1
  band.children[1].dataset.reading = ends.map(end => showNumber(end, language, {useGrouping: false})).join(" – ")
}

// The ends after a drag by `shift`, in round numbers about a pixel apart.
function dragged({ends: [low, high], limits: [least, most]}, part, shift, pixel) {
  const step = 10 ** Math.round(Math.log10(pixel))
  const round = value => Number((Math.round(value / step) * step).toPrecision(12))
  if (part === "low") return [clamp(round(low + shift), least, round(high - NARROWEST_PX * pixel)), high]
  if (part === "high") return [low, Math.min(Math.max(round(high + shift), round(low + NARROWEST_PX * pixel)), most)]
  shift = clamp(round(shift), least - low, most - high)
  return [low, high].map(end => Number((end + shift).toPrecision(12)))
}

export default function (dashboard) {
  const {root} = dashboard
  const followed = new WeakSet()
  let drag = null

  function refresh(place) {
    if (!viewIn(place)) return // a reused plot is painted in its new place before it counts as mounted
    if (!place.dataset.band) return place.querySelector(".band")?.remove()
    if (!place.querySelector(".band")) {
      const grips = ["low", "whole", "high"].map(part => `<div data-grip="${part}"></div>`)
      place.insertAdjacentHTML("beforeend", `<div class="band">${grips.join("")}</div>`)
    }
    draw(place, drag?.place === place ? drag.ends : bandOf(place).ends, root.lang)
  }

  dashboard.on("plot", ".plot", (place, {detail: view}) => {
    if (!followed.has(view)) view.repainted.connect(() => refresh(view.el.parentElement))
    followed.add(view)
    refresh(place)
  })
  dashboard.on("shown", ".dashboard", () => {
    for (const place of root.querySelectorAll(".plot")) refresh(place)
  })
  dashboard.on("pointerdown", "[data-grip]", (grip, event) => {
    if (event.button || !event.isPrimary) return
    const place = grip.closest(".plot")
    grip.setPointerCapture(event.pointerId)
    drag = {place, band: bandOf(place), ends: bandOf(place).ends, from: pointAt(viewIn(place), event).x}
    root.dataset.dragging = ""
  })
  dashboard.on("pointermove", "[data-grip]", (grip, event) => {
    if (!drag || !event.isPrimary) return
    const view = viewIn(drag.place)
    const pixel = Math.abs(view.model.x_range.end - view.model.x_range.start) / view.frame.bbox.width
    drag.ends = dragged(drag.band, grip.dataset.grip, pointAt(view, event).x - drag.from, pixel)
    refresh(drag.place)
  })
  dashboard.on("pointercancel", "[data-grip]", () => { // the browser has taken the gesture, to scroll the page
    if (!drag) return
    drag.ends = drag.band.ends
    refresh(drag.place)
  })
  dashboard.on("lostpointercapture", "[data-grip]", () => {
    if (!drag) return
    const {band, ends} = drag
    drag = null
    delete root.dataset.dragging
    if (`${ends}` !== `${band.ends}`) dashboard.act({type: "band", chart: band.chart, ends})
  })
}
