// The site's files. They lie on the host, or in the page itself when it is the single file.

const held = path => document.querySelector(`script[data-file="${path}"]`)
export const inOneFile = document.querySelector("script[data-file]") !== null

const unreachable = (file, cause) => Promise.reject({key: "unreachable", file, cause})
const damaged = file => Promise.reject({key: "damaged", file})

// It goes past sw.js and the browser's own cache.
const AFRESH = {cache: "reload", headers: {"X-Resurs-Download": "1"}}

export async function fetchFile(path, options) {
  if (inOneFile) {
    const block = held(path)
    return block ? fetch(`data:;base64,${block.textContent}`).catch(() => damaged(path)) : damaged(path)
  }
  const response = await fetch(path, options).catch(error => unreachable(path, error.message))
  return response.ok ? response : unreachable(path, `HTTP ${response.status}`)
}

// A pack is gzip that is undone here, so that any static host sends it small, and its CRC is checked.
async function inflated(path, onBytes, options) {
  const reader = (await fetchFile(path, options)).body.getReader()
  let broken
  const counted = new ReadableStream({
    async pull(stream) {
      const {done, value} = await reader.read().catch(error => Promise.reject((broken = error)))
      if (done) return stream.close()
      onBytes(value.length)
      stream.enqueue(value)
    },
  })
  const content = new Response(counted.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer()
  return content.catch(() => (broken ? unreachable(path, broken.message) : damaged(path)))
}

// A damaged pack is fetched once more from the host. offline.js hears of it, and mends the kept copy.
export function unpacked({path}, onBytes = () => {}) {
  return inflated(path, onBytes).catch(cause => {
    if (cause.key !== "damaged" || inOneFile) throw cause
    document.dispatchEvent(new Event("damaged"))
    return inflated(path, onBytes, AFRESH).catch(again => Promise.reject(again.key === "damaged" ? again : {key: "damagedHere", file: path}))
  })
}

export const unpackedJson = async file => JSON.parse(new TextDecoder().decode(await unpacked(file)))

export async function sha256(content) {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", content))
  return [...digest].map(byte => byte.toString(16).padStart(2, "0")).join("")
}
