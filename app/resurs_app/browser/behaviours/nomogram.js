// Dragging on a nomogram. The reading path follows the pointer here, along curves that Python drew; Python hears of it
// when the pointer is let go. A guide is the `Guide` of resurs/core/charts.py.

import {showNumber} from "../dom.js"
import {pointAt, sourceOf} from "../plots.js"

const clamp = (value, low, high) => Math.min(Math.max(value, Math.min(low, high)), Math.max(low, high))

// Linear interpolation in rising `from`, held at the ends.
function along(from, to, at) {
  const i = from.findIndex(value => value >= at)
  if (i <= 0) return to.at(i)
  return to[i - 1] + (to[i] - to[i - 1]) * (at - from[i - 1]) / (from[i] - from[i - 1])
}

// The path's corners, and the one on the part's own curve, which Python hears of.
function readingPath({upper, lower, frame}, pointer) {
  const [xs, ys] = upper
  if (!lower) {
    const x = clamp(pointer.x, xs[0], xs.at(-1))
    const y = along(xs, ys, x)
    return {held: {x, y}, xs: [x, x, frame[0]], ys: [frame[1], y, y]}
  }
  const y = pointer.inLower ? along(xs, ys, clamp(pointer.x, xs[0], xs.at(-1))) : clamp(pointer.y, 0, ys.at(-1))
  const x = along(ys, xs, y)
  const down = along(...lower, x)
  return {held: {x, y}, xs: [frame[0], x, x, frame[0]], ys: [y, y, down, down]}
}

function makeDraggable(element, view, dashboard) {
  const {root} = dashboard
  const pad = Object.assign(document.createElement("div"), {className: "pad"})
  element.append(pad)
  const sources = () => ["trace", "readings"].map(name => sourceOf(view, name))
  let inLower, path, before

  function move(event) {
    const guide = JSON.parse(element.dataset.guide)
    const point = pointAt(view, event)
    inLower ??= Boolean(guide.lower) && point.y < 0
    path = readingPath(guide, {...point, inLower})
    root.dataset.dragging = ""
    const [trace, readings] = sources()
    trace.setv({data: {...trace.data, xs: [path.xs], ys: [path.ys]}}, {sync: false})
    const read = guide.readings.map(([corner, axis, scale, label]) => {
      const [x, y] = [path.xs[corner], path.ys[corner]]
      return {x, y, text: label + showNumber({x, y}[axis] * scale, root.lang, {maximumSignificantDigits: 3})}
    })
    const [x, y, text] = ["x", "y", "text"].map(name => read.map(reading => reading[name]))
    readings.setv({data: {...readings.data, x, y, text}}, {sync: false})
    element.dataset.reading = text.join("; ")
  }

  function letGo() {
    delete root.dataset.dragging
    before = path = null
  }

  function abandon() {
    if (path) sources().forEach((source, i) => source.setv({data: before[i]}, {sync: false}))
    letGo()
  }

  pad.addEventListener("pointerdown", event => {
    if (event.button) return
    if (!event.isPrimary) return abandon() // a second finger is zooming
    pad.setPointerCapture(event.pointerId)
    before = sources().map(source => source.data)
    inLower = undefined
    if (event.pointerType === "mouse") move(event) // a finger may yet turn out to be scrolling
  })
  pad.addEventListener("pointermove", event => before && pad.hasPointerCapture(event.pointerId) && move(event))
  pad.addEventListener("pointerup", event => {
    if (!before) return
    move(event)
    dashboard.act({type: "drag", chart: element.dataset.drag, ...path.held})
    letGo()
  })
  pad.addEventListener("lostpointercapture", abandon) // as when the browser takes the gesture to scroll the page
}

export default function (dashboard) {
  dashboard.on("plot", "[data-drag]", (element, {detail: view}) => makeDraggable(element, view, dashboard))
}
