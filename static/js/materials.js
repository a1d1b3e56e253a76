// The user's own materials, kept in the browser. Python gets a copy, and draws the controls in views/materials.
//
// localStorage "resurs materials PATH": a JSON list of {name, properties}, with properties in the stored units.

import {byId, root, say, storageKey} from "./site.js"
import {toast} from "./toasts.js"

const KEY = storageKey("materials")

const isMaterial = record => typeof record?.name === "string" && record.properties?.constructor === Object
const alike = (a, b) => JSON.stringify(Object.entries(a).sort()) === JSON.stringify(Object.entries(b).sort())

export function allMaterials() {
  try {
    return JSON.parse(localStorage.getItem(KEY)).filter(isMaterial)
  } catch {
    return []
  }
}

// True if they were stored. If they were not, the user has been told.
function store(materials) {
  try {
    localStorage.setItem(KEY, JSON.stringify(materials))
  } catch (error) {
    toast("storage", say(error?.name === "QuotaExceededError" ? "storageFull" : "storageBlocked"))
    return false
  }
  tellPython()
  return true
}

// Nothing is overwritten: a different material of the same name comes in under a numbered one.
export function addMaterials(records) {
  const materials = allMaterials()
  const before = materials.length
  for (const {name, properties} of Array.isArray(records) ? records.filter(isMaterial) : []) {
    for (let copy = 1; ; copy++) {
      const numbered = copy > 1 ? `${name} (${copy})` : name
      const namesake = materials.find(material => material.name === numbered)
      if (!namesake) materials.push({name: numbered, properties})
      if (!namesake || alike(namesake.properties, properties)) break
    }
  }
  return materials.length > before && store(materials) ? materials.length - before : 0
}

const isSettled = () => root.dataset.state === "ready" || root.dataset.state === "error"

function tellPython() {
  const [controls, text] = [byId("own-materials"), JSON.stringify(allMaterials())]
  if (!controls || !isSettled() || controls.dataset.known === text) return
  byId("own-stored").value = text
  byId("own-send").click()
}

const named = name => allMaterials().find(material => material.name === name)
const formsConstants = () => JSON.parse(byId("own-materials").dataset.held)

function put(name, properties) {
  return store([...allMaterials().filter(material => material.name !== name), {name, properties}])
}

function keepAs(name, properties) {
  const [controls, earlier] = [byId("own-materials"), named(name)]
  if (!put(name, properties)) return
  controls.open = false
  const undoing = {button: say("undo"), action: () => put(name, earlier.properties)}
  toast("material", controls.dataset.kept, earlier && !alike(earlier.properties, properties) ? undoing : {passing: true})
}

// A material of the same name is changed only after Python's dialog has asked how.
async function keep() {
  const name = byId("own-name").value.trim()
  if (!name) return byId("own-name").focus()
  // What was typed last may not have reached the form's record yet.
  if (!isSettled()) await new Promise(resolve => document.addEventListener("settled", resolve, {once: true}))
  if (byId("own-keep")?.disabled !== false) return
  const earlier = named(name)?.properties
  const merged = {...earlier, ...formsConstants()}
  if (!earlier || alike(earlier, merged)) return keepAs(name, merged)
  byId("own-name").value = name
  byId("own-ask").click()
}

function remove(name) {
  const materials = allMaterials()
  if (!store(materials.filter(material => material.name !== name))) return
  const action = () => addMaterials(materials.filter(material => material.name === name))
  toast("material", say("deleted", {title: name}), {button: say("undo"), action})
}

const OWN_ACTIONS = {
  keep,
  delete: remove,
  add: name => keepAs(name, {...named(name)?.properties, ...formsConstants()}),
  replace: name => keepAs(name, formsConstants()),
}

export function offerOwnMaterials() {
  root.toggleAttribute("data-own-materials", true)
  document.addEventListener("settled", () => setTimeout(tellPython))
  addEventListener("storage", event => event.key === KEY && tellPython())
  document.addEventListener("click", ({target}) => OWN_ACTIONS[target.dataset?.own]?.(target.value))
  document.addEventListener("keydown", ({target, key}) => target.id === "own-name" && key === "Enter" && keep())
}
