// Small things that the dashboard's scripts share.

const formats = new Map() // making one takes far longer than using it, and an axis asks for each tick at each paint

export function showNumber(value, language, options) {
  const key = JSON.stringify([language, options])
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat(language, options))
  return formats.get(key).format(value).replace("-", "−")
}

export function saveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content], {type: "application/octet-stream"}))
  Object.assign(document.createElement("a"), {href, download: name}).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

// A failure that Python has words for, under this key of hosts/presenter.py's TROUBLES.
export const trouble = key => Object.assign(new Error(key), {trouble: key})

// `low` wins where the two bounds cross.
export const clamp = (value, low, high) => Math.max(Math.min(value, high), low)
