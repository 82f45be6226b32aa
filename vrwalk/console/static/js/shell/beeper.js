// Sounds a protective stop, for a therapist who is looking elsewhere.

const PITCH_HZ = 880;
const BEEP_S = 0.2;
const LOUDNESS = 0.3;

let audio = null;
let heard = null;

/** A browser keeps a page silent until it has been touched. */
export function installBeeper() {
  const wake = () => (audio ??= new AudioContext()).resume();
  for (const kind of ["click", "keydown"]) addEventListener(kind, wake, true);
}

/** Once for each stop, and longest for a fall. Whoever pressed STOP already knows. */
export function beepFor({ open, stop }) {
  const reason = open ? stop?.reason : null;
  if (reason && reason !== heard && reason !== "stop_button") beep(reason === "fall" ? 10 : 3);
  heard = reason;
}

function beep(times) {
  if (!audio) return;
  const volume = new GainNode(audio, { gain: LOUDNESS });
  volume.connect(audio.destination);
  for (let count = 0; count < times; count += 1) {
    const tone = new OscillatorNode(audio, { frequency: PITCH_HZ });
    const at_s = audio.currentTime + 2 * BEEP_S * count;
    tone.connect(volume);
    tone.start(at_s);
    tone.stop(at_s + BEEP_S);
  }
}
