// Turns typing, clicks, pastes and chosen files into actions. A control's `data-act` is its action.

import {trouble} from "./dom.js"

const TYPING_PAUSE_MS = 300

export function listenToControls(dashboard) {
  const {scope} = dashboard
  const byId = id => scope.getElementById(id)
  const on = dashboard.on.bind(dashboard)
  let typing = null // the field whose text is the user's, and is not to be rewritten
  let unsent = null
  let reading = 0
  let timer
  let focusNext = null
  let revealNext = null // a region that the last click fills, and that is to be brought into view
  let visit = 0 // counts the stays in a field. Leaving it, or Enter, ends a step of Undo.
  const actionOf = element => JSON.parse(element.dataset.act)

  function flush() {
    clearTimeout(timer)
    const action = unsent
    unsent = null
    if (action) dashboard.send(action)
  }

  function endVisit() {
    flush()
    visit++
  }

  function send(action, file) {
    flush()
    typing = null
    dashboard.send(action, file)
  }

  // `read` gives {content, details}. What Python publishes meanwhile is held back, since it knows nothing of the file.
  async function sendFile(action, read) {
    dashboard.expectChange()
    reading++
    const {content, details, error} = await read().catch(error => ({error}))
    reading--
    if (!error) send({...action, ...details}, content)
    else send(error.trouble ? {type: "trouble", cause: error.trouble} : {type: "notify", text: error.message})
  }

  async function takeFile(input) {
    const [file] = input.files
    if (!file) return
    await sendFile({...actionOf(input), name: file.name}, async () => {
      if (file.size > Number(dashboard.root.dataset.maxFileBytes)) throw trouble("too-large")
      return {content: await file.arrayBuffer()}
    })
    input.value = "" // or choosing an edited file of the same name would not count as a change
  }

  function moveInTable(input, rows) {
    const {table, row, column} = actionOf(input)
    const id = `in-${table}-${row + 1 + rows}-${column}`
    if (byId(id)) return focus(id)
    if (rows < 0 || !input.value) return
    // The next row is yet to come. Until it does, further digits must not land in this cell.
    input.blur()
    focusNext = id
  }

  function focus(id) {
    const element = byId(id)
    element?.closest("details")?.setAttribute("open", "")
    element?.focus()
    element?.select?.()
  }

  on("input", "input[type=text][data-act]", input => {
    if (typing !== input) flush()
    typing = input
    unsent = {...actionOf(input), text: input.value, visit}
    dashboard.expectChange()
    clearTimeout(timer)
    timer = setTimeout(flush, TYPING_PAUSE_MS)
  })
  on("focusout", "input[type=text][data-act]", endVisit)
  on("keydown", "input[type=text][data-act]", (input, event) => {
    if (event.key === "Enter") endVisit()
    const rows = {Enter: 1, ArrowDown: 1, ArrowUp: -1}[event.key]
    if (rows && actionOf(input).type === "cell") {
      event.preventDefault()
      moveInTable(input, rows)
    }
  })
  on("paste", ".grid input", (input, event) => {
    const text = event.clipboardData.getData("text/plain")
    if (!/[\t\n\r;]/.test(text.trim())) return
    event.preventDefault()
    send({...actionOf(input), type: "paste", text})
  })
  on("change", "select[data-act]", select => send({...actionOf(select), text: select.value}))
  on("change", "input[type=file][data-act]", takeFile)
  on("click", "[data-act]:not(input, select)", element => {
    const {from, focus, reveal} = element.dataset
    focusNext = focus ?? null
    revealNext = reveal ?? null
    send(from ? {...actionOf(element), text: byId(from).value} : actionOf(element))
  })
  on("keydown", "tr[data-act]", (row, event) => {
    if (event.key !== "Enter" && event.key !== " ") return
    event.preventDefault()
    row.click()
  })
  on("cancel", "dialog", (dialog, event) => event.target === dialog && send({type: "close"}), true)

  return {
    send,
    sendFile,
    flush,
    typing: () => (typing === scope.activeElement ? typing : null),
    waiting: () => unsent !== null || reading > 0,
    forget() {
      clearTimeout(timer)
      typing = unsent = null
    },
    settle() {
      if (focusNext) focus(focusNext)
      if (revealNext && !typing) dashboard.region(revealNext).scrollIntoView({block: "nearest"})
      focusNext = revealNext = null
    },
  }
}
