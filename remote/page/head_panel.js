import { button, formatNumber, onPress, setPressed, setText, showText } from "./dom.js";

/** @import { Scene } from "./scene.js" */
/** @import { Tracker } from "./tracker.js" */

const COUNTDOWN_S = 5;

/** The tracker's switch and the zero buttons. */
export class HeadPanel {
  #scene;
  #tracker;
  #secondsLeft = 0;
  #timer = 0;

  /**
   * @param {Scene} scene
   * @param {Tracker} tracker
   */
  constructor(scene, tracker) {
    this.#scene = scene;
    this.#tracker = tracker;
    // A true click, because iOS asks for motion access only in answer to one.
    button("track").onclick = () => {
      this.#countDownFrom(0);
      return tracker.isOn ? tracker.stop() : tracker.start();
    };
    onPress(button("zero"), () => tracker.zero());
    onPress(button("zero-later"), () => this.#countDownFrom(this.#secondsLeft ? 0 : COUNTDOWN_S));
  }

  draw() {
    const { isOn } = this.#tracker;
    const { yaw, pitch, roll } = this.#scene.state.head;
    setText(button("track"), isOn ? "Stop tracking" : "Use this phone as head tracker");
    setPressed(button("track"), isOn);
    setText(button("zero-later"), `In ${this.#secondsLeft || COUNTDOWN_S} s`);
    setPressed(button("zero-later"), this.#secondsLeft > 0);
    button("zero-later").hidden = !isOn;
    button("zero").disabled = !this.#scene.isLive;
    showText(
      "angles",
      `yaw ${formatNumber(yaw)}°    pitch ${formatNumber(pitch)}°    roll ${formatNumber(roll)}°`,
    );
  }

  /** @param {number} seconds */
  #countDownFrom(seconds) {
    clearTimeout(this.#timer);
    this.#secondsLeft = seconds;
    if (seconds > 0) {
      this.#timer = setTimeout(() => {
        if (seconds === 1) {
          this.#tracker.zero();
        }
        this.#countDownFrom(seconds - 1);
      }, 1000);
    }
    this.draw();
  }
}
