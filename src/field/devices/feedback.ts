import { whenIdle } from '../../ui/browser/after-frame.ts';
import { hasSound } from '../state/preferences.ts';

let audio: AudioContext | undefined;
let lastTone: OscillatorNode | undefined;

/** An iPad cannot vibrate, so there is a tone as well. */
function play(hertz: number, seconds: number): void {
  if (!hasSound.value) return;
  audio ??= new AudioContext();
  audio.resume().catch(() => {});
  const tone = new OscillatorNode(audio, { frequency: hertz });
  tone.connect(new GainNode(audio, { gain: 0.2 })).connect(audio.destination);
  // Left running, it would mix silence all day on the tablet's battery.
  tone.onended = () => tone === lastTone && audio?.suspend().catch(() => {});
  lastTone = tone;
  tone.start();
  tone.stop(audio.currentTime + seconds);
}

function signal(vibration: number[], hertz: number, seconds: number): void {
  // After the next frame: starting audio is slow, and no fault in it may look like a failed save.
  void whenIdle().then(() => {
    navigator.vibrate?.(vibration);
    play(hertz, seconds);
  });
}

export function confirmByFeel(): void {
  signal([60], 1320, 0.09);
}

export function warnByFeel(): void {
  signal([120, 80, 120], 330, 0.3);
}
