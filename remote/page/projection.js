import { FRONT, LEFT, UP, cross, dot, scale, sum } from "./geometry.js";

/** @import { Angles, Vector } from "./geometry.js" */
/** @typedef {{x: number, y: number}} Pixel From the middle of a view, right and down */
/**
 * @typedef {object} Viewpoint
 * @property {string} id
 * @property {string} title
 * @property {Vector} right
 * @property {Vector} up
 * @property {keyof Angles} angle What an anticlockwise drag around the head adds to
 * @property {string[]} edges The labels at the top, right, bottom and left
 */

/** @type {Viewpoint[]} */
export const VIEWPOINTS = [
  {
    id: "view-top",
    title: "Above",
    right: scale(-1, LEFT),
    up: FRONT,
    angle: "yaw",
    edges: ["front", "right", "back", "left"],
  },
  {
    id: "view-front",
    title: "Front",
    right: LEFT,
    up: UP,
    angle: "roll",
    edges: ["", "left", "", "right"],
  },
  {
    id: "view-side",
    title: "Side",
    right: FRONT,
    up: UP,
    angle: "pitch",
    edges: ["", "front", "", "back"],
  },
];

/** Between the room's metres and one view's pixels. */
export class Projection {
  /**
   * @param {Viewpoint} viewpoint
   * @param {number} pixelsPerMetre
   */
  constructor(viewpoint, pixelsPerMetre) {
    this.viewpoint = viewpoint;
    this.pixelsPerMetre = pixelsPerMetre;
  }

  /** @type {(point: Vector) => Pixel} */
  toPixel(point) {
    return {
      x: this.pixelsPerMetre * dot(point, this.viewpoint.right),
      y: -this.pixelsPerMetre * dot(point, this.viewpoint.up),
    };
  }

  /**
   * How far a point lies towards the viewer.
   * @type {(point: Vector) => number}
   */
  depth(point) {
    return dot(point, cross(this.viewpoint.right, this.viewpoint.up));
  }

  /**
   * A point moved across the view, at the same depth.
   * @type {(point: Vector, from: Pixel, to: Pixel) => Vector}
   */
  shift(point, from, to) {
    return sum(
      point,
      scale((to.x - from.x) / this.pixelsPerMetre, this.viewpoint.right),
      scale((from.y - to.y) / this.pixelsPerMetre, this.viewpoint.up),
    );
  }
}
