import { toAngles } from "./geometry.js";
import { phoneRotation, zeroedAt } from "./phone_pose.js";

/** @import { Rotation } from "./geometry.js" */
/** @import { Scene } from "./scene.js" */

const SENSOR_PATIENCE_MS = 3000;
const STRAIGHT_AHEAD = { yaw: 0, pitch: 0, roll: 0 };

/**
 * iOS gives motion only after asking, and asks only in answer to a tap.
 * @returns {Promise<boolean>}
 */
async function mayReadMotion() {
  const event = /** @type {{requestPermission?: () => Promise<string>}} */ (
    window.DeviceOrientationEvent ?? {}
  );
  try {
    return (await event.requestPermission?.()) !== "denied";
  } catch {
    return false;
  }
}

/** This phone as the head tracker. */
export class Tracker {
  isOn = false;
  #scene;
  #notify;
  /** @type {Rotation | null} */
  #phone = null;
  /** @type {((phone: Rotation) => Rotation) | null} */
  #toHead = null;
  /** @type {WakeLockSentinel | null} */
  #wakeLock = null;
  #sensorTimer = 0;

  /**
   * @param {Scene} scene
   * @param {(problem: string) => void} notify Called when tracking starts or stops, or has trouble
   */
  constructor(scene, notify) {
    this.#scene = scene;
    this.#notify = notify;
    // The browser gives the lock up whenever the page is hidden.
    document.addEventListener("visibilitychange", () => {
      if (this.isOn && !document.hidden) {
        void this.#keepAwake();
      }
    });
  }

  async start() {
    if (!(await mayReadMotion())) {
      this.#notify("Motion access was refused. Allow it for this site, then reload the page.");
      return;
    }
    this.isOn = true;
    this.#phone = this.#toHead = null;
    window.addEventListener("deviceorientation", this.#read);
    clearTimeout(this.#sensorTimer);
    this.#sensorTimer = setTimeout(
      () => this.stop("This device gives no motion. It has no sensor, or the browser blocks it."),
      SENSOR_PATIENCE_MS,
    );
    this.#notify("");
    await this.#keepAwake();
  }

  stop(problem = "") {
    this.isOn = false;
    window.removeEventListener("deviceorientation", this.#read);
    clearTimeout(this.#sensorTimer);
    void this.#wakeLock?.release();
    this.#notify(problem);
  }

  zero() {
    this.#toHead = this.#phone && zeroedAt(this.#phone);
    this.#scene.turnHead(STRAIGHT_AHEAD);
  }

  /** @param {DeviceOrientationEvent} event */
  #read = ({ alpha, beta, gamma }) => {
    if (beta === null || gamma === null) {
      return;
    }
    clearTimeout(this.#sensorTimer);
    this.#phone = phoneRotation(alpha ?? 0, beta, gamma);
    if (this.#toHead) {
      this.#scene.trackHead(toAngles(this.#toHead(this.#phone)));
    } else {
      this.zero();
    }
  };

  async #keepAwake() {
    try {
      this.#wakeLock = await navigator.wakeLock.request("screen");
      if (!this.isOn) {
        await this.#wakeLock.release();
      }
    } catch {
      this.#notify("This browser cannot keep the screen awake: switch off the phone’s auto-lock.");
    }
  }
}
