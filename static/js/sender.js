// What the sender of a link saw, shown at once and marked as theirs. resurs/links describes the formats.
// A report's link is then recomputed by Python. A summary has no inputs, so this is all there is of it.

import {address} from "./address.js"
import {unpacked, unpackedJson} from "./files.js"
import {byId, element, root, say, setTitle, showNumber, site, words} from "./site.js"

const LINK = /^(report|summary)\/(\d{1,6})\.([\w-]*)$/
const MAX_UNPACKED_BYTES = 16 << 20
const SIGNS = {warning: "!", fail: "✕"}
const DETAILS = ["object", "author", "date"]
let turn = 0

function crc32(bytes) {
  let sum = -1
  for (const byte of bytes) {
    sum ^= byte
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0)
  }
  return ~sum >>> 0
}

async function inflated(parts, format) {
  let size = 0
  const limited = new TransformStream({
    transform: (chunk, next) => ((size += chunk.length) > MAX_UNPACKED_BYTES ? next.error() : next.enqueue(chunk)),
  })
  const stream = new Blob(parts).stream().pipeThrough(new DecompressionStream(format)).pipeThrough(limited)
  return new Response(stream).arrayBuffer()
}

// Browsers take no preset dictionary. Put in front as a stored block, it is there to be referred to just the same.
async function inflatedWithDictionary(data) {
  const deflated = data.subarray(4)
  if (new DataView(data.buffer).getUint32(0) !== crc32(deflated)) throw new Error("wrong checksum")
  const dictionary = await unpacked(site.linkDictionary)
  const length = dictionary.byteLength
  const header = Uint8Array.of(0, length, length >> 8, ~length, ~length >> 8)
  return (await inflated([header, dictionary, deflated], "deflate-raw")).slice(length)
}

// Format 1 holds names and numbers only. The method's example has the words for most of them.
async function worded({case: {method}, values}) {
  const {answer, working} = await unpackedJson(site.examples[method][root.lang])
  const example = element("template", {innerHTML: answer + working}).content
  const places = new Map([...example.querySelectorAll("[data-value]")].map(place => [place.dataset.value, place]))
  return Object.entries(values).filter(([, value]) => typeof value === "number").map(([name, value]) => {
    const place = places.get(name)
    const [label, unit] = [place?.closest(".tile, tr")?.firstElementChild, place?.querySelector("small")]
    const text = `${showNumber(value, {maximumSignificantDigits: 7})} ${unit?.textContent ?? ""}`
    return [name, label?.textContent ?? name, value, text]
  })
}

async function decoded(format, text) {
  const data = Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), letter => letter.charCodeAt(0))
  const content = await (format === 1 ? inflated([data], "gzip") : inflatedWithDictionary(data))
  const envelope = JSON.parse(new TextDecoder().decode(content))
  return format === 1 ? {...envelope, values: await worded(envelope)} : envelope
}

const line = (className, ...content) => element("p", {className}, ...content)
const badge = status => element("span", {className: `badge ${status}`, ariaHidden: "true"}, SIGNS[status])

function card({case: about, version, status, values, answer, checks = []}, route) {
  const method = Object.hasOwn(words().methods, about.method) ? words().methods[about.method] : about.method
  const alert = Object.hasOwn(SIGNS, status) ? status : ""
  const tiles = values.map(([, label, , text]) =>
    element("div", {className: "tile"}, element("dt", {}, String(label)), element("dd", {}, String(text))))
  const listed = checks.filter(([status]) => Object.hasOwn(SIGNS, status))
    .map(([status, message]) => element("li", {}, badge(status), element("span", {}, String(message))))
  setTitle(about.title || method)
  return element("article", {className: `card answer ${alert}`}, ...[
    line("kicker", [method, ...DETAILS.map(key => about[key])].filter(Boolean).join(" · ")),
    element("h1", {}, String(about.title || method)),
    line("senders", say(route === "summary" ? "senderOnly" : "senderValues", {version})),
    answer && line("sentence", String(answer)),
    element("dl", {className: "tiles"}, ...tiles),
    alert && !listed.length && line("verdict-line", badge(alert), " ", say(alert === "fail" ? "senderFail" : "senderWarning")),
    listed.length && element("ul", {className: "checks"}, ...listed),
  ].filter(Boolean))
}

export function hideSender() {
  turn++
  byId("sender").replaceChildren()
}

// If it cannot read the link, it throws what to say.
export async function showSender() {
  const mine = ++turn
  const [, route, format, text] = LINK.exec(address()) ?? []
  if (format > 2) throw {key: "linkNewer"}
  try {
    const envelope = await decoded(Number(format), text)
    if (mine === turn) byId("sender").replaceChildren(card(envelope, route))
  } catch (cause) {
    throw cause?.key ? cause : {key: "linkDamaged"}
  }
}
