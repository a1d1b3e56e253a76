// Saves the whole app as one HTML file, put together from the site as resurs_cli/site/single_file.py does it.

import {saveFile} from "./app/dom.js"
import {fetchFile} from "./files.js"
import {explained, say, scope} from "./site.js"
import {toast} from "./toasts.js"

function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(reader.result.slice(reader.result.indexOf(",") + 1))
    reader.onerror = () => reject(reader.error)
    reader.readAsDataURL(blob)
  })
}

async function assembled() {
  const page = await (await fetchFile("index.html")).text()
  // The page just fetched may be a newer one than this, so its own list counts.
  const {fetched} = JSON.parse(new DOMParser().parseFromString(page, "text/html").getElementById("site").textContent)
  const parts = [page.replace(/^<link data-hosted .*\n/gm, "").replace("; script-src ", "; script-src data: ")]
  for (const path of fetched) {
    const content = await base64(await (await fetchFile(path)).blob())
    parts.push(`<script type="text/plain" data-file="${path}">${content}</script>\n`)
  }
  // Links made in a copy of a public site lead back to it, so that others can open them.
  if (scope.startsWith("https:")) parts.push(`<script type="text/plain" id="copied-from">${scope}</script>\n`)
  return new Blob(parts)
}

export async function saveSingleFile() {
  toast("single-file", say("singleFileWait"))
  try {
    saveFile("resurs.html", await assembled())
    toast("single-file", say("singleFileSaved"), {passing: true})
  } catch (cause) {
    toast("single-file", explained(cause), {button: say("retry"), action: saveSingleFile})
  }
}
