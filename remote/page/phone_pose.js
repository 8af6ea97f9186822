import { FRONT, LEFT, UP, compose, inverse, rotate, rotationAbout } from "./geometry.js";
import { scale, toPosition } from "./geometry.js";

/** @import { Rotation } from "./geometry.js" */

// A phone that leans less than this lies flat, and faces where its top edge points.
const FLAT_COSINE = Math.cos(Math.PI / 4);

/**
 * The phone's rotation from lying screen up, top edge forward, for the angles of a
 * `deviceorientation` event. These jump when the phone stands upright; the rotation does not.
 * @type {(alpha: number, beta: number, gamma: number) => Rotation}
 */
export const phoneRotation = (alpha, beta, gamma) =>
  compose(rotationAbout(UP, alpha), rotationAbout(LEFT, -beta), rotationAbout(FRONT, gamma));

/**
 * Takes the present rotation for a level head that looks straight ahead. Gravity then tells how the
 * phone sits on the head, so a turn stays a pure yaw however the phone leans.
 * @param {Rotation} atZero
 * @returns {(phone: Rotation) => Rotation} the head's rotation for any later one of the phone
 */
export function zeroedAt(atZero) {
  const screen = rotate(atZero, UP);
  const forward = Math.abs(screen.z) > FLAT_COSINE ? rotate(atZero, FRONT) : scale(-1, screen);
  const heading = rotationAbout(UP, toPosition(forward).azimuth);
  return (phone) => compose(inverse(heading), phone, inverse(atZero), heading);
}
