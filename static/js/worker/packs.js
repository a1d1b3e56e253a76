// Python packages, as resurs_cli/site/packs.py packs them.
// A pack is the length of its index (4 bytes), the index as JSON ([[path, size], …]), and the files in that order.

export const STDLIB = "/lib/python3.14"
const SITE_PACKAGES = `${STDLIB}/site-packages`
const written = new Map() // each file's content, by its whole path

export const bytesInFiles = () => [...written.values()].reduce((sum, content) => sum + content.length, 0)

export function unpack(buffer, FS, folder = SITE_PACKAGES) {
  let at = 4 + new DataView(buffer).getUint32(0, true)
  const made = new Set()
  for (const [path, size] of JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, at - 4)))) {
    const target = `${folder}/${path}`
    const parent = target.slice(0, target.lastIndexOf("/"))
    if (!made.has(parent)) FS.mkdirTree(parent)
    made.add(parent)
    written.set(target, new Uint8Array(buffer, at, size))
    FS.writeFile(target, written.get(target), {canOwn: true})
    at += size
  }
}

// All that has been unpacked, less the files in `leftOut`, as one pack for the folder STDLIB.
export function repacked(leftOut) {
  const kept = [...written].filter(([path]) => !leftOut.has(path))
  const index = new TextEncoder().encode(JSON.stringify(kept.map(([path, {length}]) => [path.slice(STDLIB.length + 1), length])))
  return new Blob([Uint32Array.of(index.length), index, ...kept.map(([, content]) => content)]).arrayBuffer()
}
