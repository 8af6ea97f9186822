import { addShape, setAttributes } from "./dom.js";
import { rotate, toRotation } from "./geometry.js";
import { Projection } from "./projection.js";

/** @import { Angles } from "./geometry.js" */
/** @import { Pixel, Viewpoint } from "./projection.js" */

// The head is a few balls, which look right from any side when drawn from back to front.
// Places and radii are in skull radii.
const PARTS = [
  { name: "skull", radius: 1, place: { x: 0, y: 0, z: 0 } },
  { name: "nose", radius: 0.24, place: { x: 1.08, y: 0, z: -0.1 } },
  { name: "ear", radius: 0.34, place: { x: -0.05, y: 0.98, z: -0.05 } },
  { name: "ear", radius: 0.34, place: { x: -0.05, y: -0.98, z: -0.05 } },
  { name: "eye", radius: 0.11, place: { x: 0.72, y: 0.36, z: 0.3 } },
  { name: "eye", radius: 0.11, place: { x: 0.72, y: -0.36, z: 0.3 } },
];
const RING_IN_SKULL_RADII = 2.1;

export class HeadFigure {
  ringRadius = 0;
  #viewpoint;
  #ring;
  #balls;

  /**
   * @param {Element} parent
   * @param {Viewpoint} viewpoint
   */
  constructor(parent, viewpoint) {
    this.#viewpoint = viewpoint;
    this.element = addShape(parent, "g", { class: "head" });
    this.#ring = addShape(this.element, "circle", { class: "head-ring" });
    this.#balls = PARTS.map(() => addShape(this.element, "circle"));
  }

  /**
   * @param {Angles} angles
   * @param {Pixel} centre
   * @param {number} skullRadius
   */
  draw(angles, centre, skullRadius) {
    const projection = new Projection(this.#viewpoint, skullRadius);
    const rotation = toRotation(angles);
    this.ringRadius = RING_IN_SKULL_RADII * skullRadius;
    setAttributes(this.element, { transform: `translate(${centre.x} ${centre.y})` });
    setAttributes(this.#ring, { r: this.ringRadius });
    PARTS.map((part) => ({ ...part, place: rotate(rotation, part.place) }))
      .sort((a, b) => projection.depth(a.place) - projection.depth(b.place))
      .forEach(({ name, radius, place }, layer) => {
        const { x, y } = projection.toPixel(place);
        setAttributes(this.#balls[layer], { class: name, cx: x, cy: y, r: radius * skullRadius });
      });
  }
}
