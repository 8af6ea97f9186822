import { toDegrees, toPoint, toPosition, wrapDegrees } from "./geometry.js";

/** @import { Pixel } from "./projection.js" */
/** @import { Scene } from "./scene.js" */
/** @import { View } from "./view.js" */
/** @typedef {{target: number | "head", follow: (pixel: Pixel) => void}} Drag */

const REACH_PX = 24; // Half a fingertip.
const RING_REACH_PX = 14;
const SLOP_PX = 3; // A tap trembles, and must not stop a trajectory.
const TAP_PX = 10; // In a small view, a shorter move is a tap, which enlarges it.
const HUB_PX = 6; // So near the head's centre, a finger has no angle to speak of.

/** @type {(a: Pixel, b: Pixel) => number} */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** Turns fingers into moves. Each drag is relative to where it began, so nothing jumps. */
export class Gestures {
  /** @type {Map<number, Drag>} */
  #drags = new Map();
  /** @type {Map<number, Pixel>} Where each finger came down that may yet be a tap */
  #taps = new Map();
  #scene;
  #onChange;
  #onTap;
  canTurnHead = true;

  /**
   * @param {Scene} scene
   * @param {View[]} views
   * @param {() => void} onChange
   * @param {(view: View) => void} onTap Of a small view, while no other finger holds anything
   */
  constructor(scene, views, onChange, onTap) {
    this.#onTap = onTap;
    this.#scene = scene;
    this.#onChange = onChange;
    for (const view of views) {
      view.element.addEventListener("pointerdown", (event) => this.#press(view, event));
      view.element.addEventListener("pointermove", (event) => this.#move(view, event));
      view.element.addEventListener("pointerup", (event) => this.#release(view, event));
      view.element.addEventListener("pointercancel", (event) => this.#release(view, event));
      view.element.addEventListener("contextmenu", (event) => event.preventDefault());
    }
    // A finger that stays down while the link is away must not throw its source when it is back.
    scene.addEventListener("change", () => {
      if (!scene.isLive) {
        this.releaseAll();
      }
    });
  }

  get held() {
    return new Set([...this.#drags.values()].map((drag) => drag.target));
  }

  releaseAll() {
    this.#drags.clear();
  }

  /** @type {(view: View, event: PointerEvent) => void} */
  #move(view, event) {
    const pixel = view.pixelOf(event);
    const start = this.#taps.get(event.pointerId);
    if (!start || distance(start, pixel) > TAP_PX) {
      this.#taps.delete(event.pointerId);
      this.#drags.get(event.pointerId)?.follow(pixel);
    }
  }

  /** @type {(view: View, event: PointerEvent) => void} */
  #release(view, event) {
    this.#drags.delete(event.pointerId);
    const isTap = this.#taps.delete(event.pointerId) && event.type === "pointerup";
    if (isTap && this.#drags.size === 0) {
      this.#onTap(view);
    }
    this.#onChange();
  }

  /**
   * @param {View} view
   * @param {PointerEvent} event
   */
  #press(view, event) {
    const scene = this.#scene;
    const pixel = view.pixelOf(event);
    if (!view.isLarge && !scene.aiming) {
      this.#taps.set(event.pointerId, pixel);
    }
    if (!scene.isLive) {
      return;
    }
    if (scene.aiming && scene.selectedSource) {
      const point = toPoint(scene.selectedSource);
      const goal = view.projection.shift(point, view.projection.toPixel(point), pixel);
      scene.travelTo(toPosition(goal));
      return;
    }
    const drag = this.#grabSource(view, pixel) ?? this.#grabHead(view, pixel);
    if (drag) {
      view.element.setPointerCapture(event.pointerId);
      this.#drags.set(event.pointerId, drag);
      this.#onChange();
    }
  }

  /** @type {(view: View, start: Pixel) => Drag | undefined} */
  #grabSource(view, start) {
    const scene = this.#scene;
    const held = this.held;
    const nearest = scene.state.sources
      .map((source, index) => {
        const gap = distance(start, view.place(toPoint(source)));
        // Of several in one place, the selected one is on top.
        return { index, gap, rank: gap - (index === scene.selected ? view.sourceRadius / 2 : 0) };
      })
      .filter(({ index, gap }) => !held.has(index) && gap <= Math.max(REACH_PX, view.sourceRadius))
      .sort((a, b) => a.rank - b.rank)
      .at(0);
    if (!nearest) {
      return undefined;
    }
    const { index } = nearest;
    scene.select(index);
    /** @type {import("./geometry.js").Vector | null} */
    let origin = null;
    /** @param {Pixel} pixel */
    const follow = (pixel) => {
      const source = scene.state.sources.at(index);
      if (source && (origin || distance(start, pixel) > SLOP_PX)) {
        origin ??= toPoint(source);
        scene.move(index, toPosition(view.projection.shift(origin, start, pixel)));
      }
    };
    return { target: index, follow };
  }

  /** @type {(view: View, start: Pixel) => Drag | undefined} */
  #grabHead(view, start) {
    const scene = this.#scene;
    const centre = view.place(scene.state.listener);
    const isOnHead = distance(start, centre) <= view.head.ringRadius + RING_REACH_PX;
    if (!isOnHead || !this.canTurnHead || this.held.has("head")) {
      return undefined;
    }
    /** @type {(pixel: Pixel) => number | null} */
    const bearing = (pixel) =>
      distance(pixel, centre) < HUB_PX
        ? null
        : toDegrees(Math.atan2(centre.y - pixel.y, pixel.x - centre.x));
    const name = view.viewpoint.angle;
    let angles = scene.state.head;
    let last = bearing(start);
    /** @param {Pixel} pixel */
    const follow = (pixel) => {
      const now = bearing(pixel);
      if (now !== null && last !== null) {
        angles = { ...angles, [name]: wrapDegrees(angles[name] + now - last) };
        scene.turnHead(angles);
      }
      last = now;
    };
    return { target: "head", follow };
  }
}
