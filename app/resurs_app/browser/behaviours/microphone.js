// A tap test from the microphone, as raw samples. Its controls are views/recorder.py.

import {trouble} from "../dom.js"
import {toWav} from "../wav.js"

// Each of these would reshape a tap's spectrum.
const UNPROCESSED = {autoGainControl: false, noiseSuppression: false, echoCancellation: false}
// A microphone clicks as it opens, and the finger that stops the recording is a knock too.
const [SKIPPED_FIRST_S, SKIPPED_LAST_S] = [0.2, 0.5]
const METER_DECAY = 0.85
// It passes the samples on in blocks of some 80 ms, so that a slow phone is not swamped with messages.
const COLLECTOR = `registerProcessor("collector", class extends AudioWorkletProcessor {
  held = []
  process([[samples]]) {
    if (samples && this.held.push(...samples) >= 4096) this.port.postMessage(Float32Array.from(this.held.splice(0)))
    return true
  }
})`

// A page opened from a file may load a worklet from a data: address only.
function collectorAddress() {
  if (location.protocol === "file:") return `data:text/javascript,${encodeURIComponent(COLLECTOR)}`
  return URL.createObjectURL(new Blob([COLLECTOR], {type: "text/javascript"}))
}

async function openMicrophone() {
  if (!navigator.mediaDevices) throw trouble("microphone-insecure")
  const audio = {...UNPROCESSED, voiceIsolation: false}
  return navigator.mediaDevices.getUserMedia({audio}).catch(error => {
    throw trouble(["NotAllowedError", "SecurityError"].includes(error.name) ? "microphone-refused" : "no-microphone")
  })
}

// Phones all call their microphone the same, so the phone's model goes with it where the browser tells that.
async function nameOf(track) {
  const device = await navigator.userAgentData?.getHighEntropyValues(["model"]).catch(() => null)
  return [device?.model, track.label.replace(/^(Default|Communications) - /, "")].filter(Boolean).join(", ")
}

class Recording {
  #blocks = []
  #count = 0
  #stream
  #context
  #details
  #closed = false

  // `heard(block, seconds)` is called for each block of samples, and `ended` if the device goes away.
  async open(heard, ended) {
    this.#stream = await openMicrophone()
    if (this.#closed) return this.close()
    const [track] = this.#stream.getAudioTracks()
    const settings = track.getSettings()
    const processing = Object.keys(UNPROCESSED).map(name => settings[name])
    if (processing.some(Boolean) || settings.voiceIsolation) throw trouble("microphone-processed")
    track.onended = ended
    const context = (this.#context = new AudioContext({sampleRate: settings.sampleRate}))
    this.#details = {sensor: await nameOf(track), confirmed: processing.every(setting => setting === false)}
    const module = collectorAddress()
    await context.audioWorklet.addModule(module).finally(() => URL.revokeObjectURL(module))
    if (this.#closed) return
    const collector = new AudioWorkletNode(context, "collector")
    collector.port.onmessage = ({data: block}) => {
      if (this.#closed) return
      this.#blocks.push(block)
      heard(block, (this.#count += block.length) / context.sampleRate)
    }
    context.createMediaStreamSource(this.#stream).connect(collector).connect(context.destination)
    await context.resume()
  }

  close() {
    this.#closed = true
    for (const track of this.#stream?.getTracks() ?? []) track.stop()
    if (this.#context?.state !== "closed") this.#context?.close()
  }

  async taken() {
    const rate = this.#context?.sampleRate
    const all = new Float32Array(await new Blob(this.#blocks).arrayBuffer())
    const samples = all.subarray(Math.round(SKIPPED_FIRST_S * rate), -Math.round(SKIPPED_LAST_S * rate))
    if (!samples.some(Boolean)) throw trouble("silence")
    return {content: toWav([samples], rate), details: this.#details}
  }
}

export default function (dashboard) {
  let current = null

  function cancel() {
    if (!current) return
    const {recording, panel} = current
    current = null
    recording.close()
    panel.removeAttribute("data-live-recording")
    panel.querySelector("[data-record=start]").focus({preventScroll: true})
  }

  function stop(read = current?.recording.taken.bind(current.recording)) {
    if (!current) return
    const action = {type: "recording", table: current.panel.dataset.table}
    cancel()
    dashboard.controls.sendFile(action, read)
  }

  function start(panel) {
    cancel()
    const recording = new Recording()
    const [meter, progress] = panel.querySelectorAll("meter, progress")
    current = {recording, panel}
    meter.value = progress.value = 0
    panel.toggleAttribute("data-live-recording", true)
    panel.querySelector("[data-record=stop]").focus({preventScroll: true})

    function heard(block, seconds) {
      meter.value = Math.max(meter.value * METER_DECAY, ...block.map(Math.abs))
      progress.value = seconds
      if (seconds >= progress.max) stop()
    }

    recording.open(heard, () => stop()).catch(error => current?.recording === recording && stop(() => Promise.reject(error)))
  }

  const buttons = {start, stop: () => stop(), cancel}
  dashboard.on("click", "[data-record]", button => buttons[button.dataset.record](button.closest(".recorder")))
  dashboard.on("shown", ".dashboard", () => current?.panel.isConnected || cancel())
}
