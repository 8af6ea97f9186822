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
    // The browser gives the lock up whenever the page is hidden, and WebKit grants one only just
    // after a tap.
    for (const occasion of ["visibilitychange", "pointerup"]) {
      document.addEventListener(occasion, () => {
        if (this.isOn && !document.hidden) {
          void this.#keepAwake().then(() => (this.isOn ? undefined : this.#wakeLock?.release()));
        }
      });
    }
  }

  async start() {
    // Before the dialog, which may stay up for longer than WebKit remembers the tap.
    const isAwake = this.#keepAwake();
    if (!(await mayReadMotion())) {
      await isAwake;
      this.stop("Motion access was refused. To be asked again, quit the browser and restart it.");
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
    if (!(await isAwake)) {
      this.#notify("The screen may go to sleep: tap it once, or switch off the phone’s auto-lock.");
    }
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

  /** @returns {Promise<boolean>} Whether the lock is held */
  async #keepAwake() {
    try {
      if (this.#wakeLock?.released !== false) {
        const lock = await navigator.wakeLock.request("screen");
        void this.#wakeLock?.release();
        this.#wakeLock = lock;
      }
      return true;
    } catch {
      return false;
    }
  }
}
