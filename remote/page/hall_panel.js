import { button, byId, formatNumber, onPress, setPressed, setText, showText } from "./dom.js";
import { HALL_OFF } from "./scene.js";

/** @import { Scene } from "./scene.js" */

const PRESETS = ["Off", "Studio", "Chamber", "Concert", "Church"];
const OFF_DB = -100;

/** The hall's preset and amount, in a dialog. */
export class HallPanel {
  #scene;
  #dialog = byId("hall", HTMLDialogElement);
  #amount = byId("amount", HTMLInputElement);
  #presets;

  /**
   * @param {Scene} scene
   * @param {() => void} showWalls
   */
  constructor(scene, showWalls) {
    this.#scene = scene;
    this.#presets = PRESETS.map((name, kind) => {
      const choice = byId("hall-presets", HTMLElement).appendChild(
        document.createElement("button"),
      );
      setText(choice, name);
      onPress(choice, () => scene.setHall(kind));
      return choice;
    });
    this.#amount.addEventListener("input", () => {
      const isOff = this.#amount.value === this.#amount.min;
      scene.setHallAmount(isOff ? OFF_DB : this.#amount.valueAsNumber);
    });
    button("hall-open").onclick = () => this.#dialog.showModal();
    button("hall-show").onclick = showWalls;
  }

  draw() {
    const { kind, length, width, height, decay, reverb } = this.#scene.state.hall;
    const isOn = kind !== HALL_OFF;
    if (!this.#scene.isLive) {
      this.#dialog.close();
    }
    button("hall-open").disabled = !this.#scene.isLive;
    button("hall-show").disabled = !isOn;
    setPressed(button("hall-open"), isOn);
    this.#presets.forEach((choice, index) => setPressed(choice, index === kind));
    const sides = [length, width, height].map((side) => formatNumber(side, 1)).join(" × ");
    showText("hall-size", isOn ? `${sides} m    ${formatNumber(decay, 2)} s` : "No walls");
    this.#amount.valueAsNumber = Math.max(reverb, Number(this.#amount.min));
    showText("amount-value", reverb <= OFF_DB ? "off" : `${formatNumber(reverb, 1)} dB`);
  }
}
