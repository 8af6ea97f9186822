import { addShape, setAttributes } from "./dom.js";
import { HALL_OFF } from "./scene.js";

/** @import { Vector } from "./geometry.js" */
/** @import { Pixel, Projection } from "./projection.js" */
/** @import { Hall } from "./scene.js" */

const MARGIN_PX = 3;

/**
 * Two opposite corners, in the scene's axes.
 * @type {(hall: Hall) => Vector[]}
 */
export const cornersOf = ({ length, width, height, x, y, z }) => [
  { x: -x, y: -y, z: -z },
  { x: length - x, y: width - y, z: height - z },
];

/** A hall's outline in one view. A wall beyond the edge stays there, dashed. */
export class WallsFigure {
  #element;
  #near;
  #far;

  /** @param {Element} parent */
  constructor(parent) {
    this.#element = addShape(parent, "g", { class: "walls" });
    this.#near = addShape(this.#element, "path");
    this.#far = addShape(this.#element, "path", { class: "far" });
  }

  /**
   * @param {Hall} hall
   * @param {Projection} projection
   * @param {Pixel} corner The view's lower right
   */
  draw(hall, projection, corner) {
    this.#element.style.display = hall.kind === HALL_OFF ? "none" : "";
    const ends = cornersOf(hall).map((point) => {
      const pixel = projection.toPixel(point);
      /** @type {(axis: "x" | "y") => number} */
      const within = (axis) =>
        Math.sign(pixel[axis]) * Math.min(Math.abs(pixel[axis]), corner[axis] - MARGIN_PX);
      return { pixel, x: within("x"), y: within("y") };
    });
    const [first, second] = ends;
    const paths = { near: "", far: "" };
    for (const { pixel, x, y } of ends) {
      paths[x === pixel.x ? "near" : "far"] += `M${x} ${first.y}V${second.y}`;
      paths[y === pixel.y ? "near" : "far"] += `M${first.x} ${y}H${second.x}`;
    }
    setAttributes(this.#near, { d: paths.near });
    setAttributes(this.#far, { d: paths.far });
  }
}
