// The bar at the foot of a phone's screen, which moves between the inputs, the results and the working.

const READING_LINE = 0.35 // of the screen's height: the part that crosses it is the one in view

export default function (dashboard) {
  const top = region => region.getBoundingClientRect().top
  const isReached = region => region && top(region) < READING_LINE * innerHeight

  function firstRegionOf(button) {
    const regions = button.dataset.jump.split(" ").map(name => dashboard.region(name)).filter(region => region.hasChildNodes())
    return regions.sort((one, other) => top(one) - top(other))[0]
  }

  function markPartInView() {
    const buttons = [...dashboard.region("parts").querySelectorAll("[data-jump]")]
    if (!buttons[0]?.offsetParent) return
    const reached = buttons.filter(button => isReached(firstRegionOf(button)))
    for (const button of buttons) button.toggleAttribute("data-live-current", button === (reached.at(-1) ?? buttons[0]))
  }

  dashboard.on("click", "[data-jump]", button => {
    const region = firstRegionOf(button)
    if (!region) return
    region.tabIndex = -1
    region.focus({preventScroll: true}) // so that a keyboard and a screen reader go on from there
    region.scrollIntoView()
  })
  dashboard.onWindow("scroll", markPartInView, {passive: true})
}
