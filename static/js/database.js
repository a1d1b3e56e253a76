// IndexedDB "resurs PATH", version 1. Its store "cases" is library.js's, and its store "large" is large.js's.

import {scope} from "./site.js"

let connection

export function got(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })
}

async function connect() {
  const request = indexedDB.open(`resurs ${new URL(scope).pathname}`, 1)
  request.onupgradeneeded = () => {
    request.result.createObjectStore("cases", {keyPath: "id"})
    request.result.createObjectStore("large")
  }
  const database = await got(request)
  database.onversionchange = () => database.close()
  return database
}

// Clearing the site's data closes the connection, so one that fails is made once more.
async function begin(mode) {
  const attempt = async () => (await (connection ??= connect())).transaction(["cases", "large"], mode)
  return attempt().catch(() => ((connection = undefined), attempt()))
}

// Runs `work` on the two stores, and gives its result once all is written. If it fails, nothing is.
export async function transact(mode, work) {
  const transaction = await begin(mode)
  return new Promise((resolve, reject) => {
    const stores = ["cases", "large"].map(name => transaction.objectStore(name))
    const result = Promise.resolve().then(() => work(...stores))
    let failure
    result.catch(error => ((failure = error), transaction.abort())).catch(() => {}) // it may have ended by itself
    transaction.onabort = () => reject(transaction.error ?? failure)
    transaction.oncomplete = () => resolve(result)
  })
}
