// A double tap on a button is one press. Its second half would record a second specimen or delete a second row, or
// land on whatever has taken the button's place. Buttons that are meant to be pressed in a run have `data-repeats`.

const DOUBLE_TAP_MS = 450
const SAME_PLACE_PX = 40
const ONE_PRESS = "button:is([data-act], [data-page], [data-own]):not([data-repeats])"

export default function (dashboard) {
  let byMouse = true
  let pressed = null // the last click, if it pressed such a button

  // The system counts a mouse's clicks. For a finger, browsers do not agree on the count.
  function repeats(click) {
    if (byMouse) return click.detail > 1
    const distance = Math.hypot(click.clientX - pressed.clientX, click.clientY - pressed.clientY)
    return click.timeStamp - pressed.timeStamp < DOUBLE_TAP_MS && distance < SAME_PLACE_PX
  }

  dashboard.on("pointerdown", "*", (_, event) => (byMouse = event.pointerType === "mouse"), true)
  dashboard.on("keydown", ONE_PRESS, (_, event) => event.key === "Enter" && event.repeat && event.preventDefault())
  dashboard.on("click", "*", (element, click) => {
    if (!click.detail) return // from the keyboard or a script
    if (pressed && repeats(click)) {
      click.preventDefault()
      click.stopImmediatePropagation()
    } else {
      pressed = element.closest(ONE_PRESS) && click
    }
  }, true)
}
