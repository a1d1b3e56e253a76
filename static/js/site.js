// What the builder wrote into the page: file names and sizes, and the words needed before Python starts.

export const site = JSON.parse(document.getElementById("site").textContent)
export const root = document.documentElement
export const byId = id => document.getElementById(id)

export const scope = new URL(".", location.href).href
// Each copy of the site has its own entries in localStorage.
export const storageKey = name => `resurs ${name} ${location.pathname.replace(/index\.html$/, "")}`
export const newId = () => Date.now().toString(36) + Math.random().toString(36).slice(2, 8)
export const words = () => site.words[root.lang]

export function say(key, values = {}) {
  return words().messages[key].replace(/\{(\w+)\}/g, (_, name) => values[name])
}

// A cause is {key, …values} for one of the page's own messages, or anything with a `message`.
export const explained = cause => (cause.key ? say(cause.key, cause) : cause.message)

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children)
  return made
}

export function setState(state) {
  root.dataset.state = state
  if (state === "ready" || state === "error") document.dispatchEvent(new Event("settled"))
}

// A browser writes the title into its history, where a kiosk must leave nothing of a visitor's.
export function setTitle(title) {
  document.title = title && !root.hasAttribute("data-kiosk") ? `${title} · Resurs` : "Resurs"
}

export function showNumber(value, options) {
  return value.toLocaleString(root.lang, options).replace("-", "−")
}
