// The axes of orz: x front, y left, z up. Azimuth and yaw are positive to the left.

/** @typedef {{x: number, y: number, z: number}} Vector */
/** @typedef {{azimuth: number, elevation: number, distance: number}} Position Degrees and metres */
/** @typedef {{yaw: number, pitch: number, roll: number}} Angles Degrees, applied in this order */
/** @typedef {{w: number, axis: Vector}} Rotation A unit quaternion */

export const FRONT = { x: 1, y: 0, z: 0 };
export const LEFT = { x: 0, y: 1, z: 0 };
export const UP = { x: 0, y: 0, z: 1 };

/** @type {(degrees: number) => number} */
export const toRadians = (degrees) => (degrees * Math.PI) / 180;

/** @type {(radians: number) => number} */
export const toDegrees = (radians) => (radians * 180) / Math.PI;

/** @type {(degrees: number) => number} */
export const wrapDegrees = (degrees) => degrees - 360 * Math.round(degrees / 360);

/** @type {(a: Vector, b: Vector) => number} */
export const dot = (a, b) => a.x * b.x + a.y * b.y + a.z * b.z;

/** @type {(factor: number, vector: Vector) => Vector} */
export const scale = (factor, { x, y, z }) => ({ x: factor * x, y: factor * y, z: factor * z });

/** @type {(...vectors: Vector[]) => Vector} */
export const sum = (...vectors) =>
  vectors.reduce((a, b) => ({ x: a.x + b.x, y: a.y + b.y, z: a.z + b.z }));

/** @type {(a: Vector, b: Vector) => Vector} */
export const cross = (a, b) => ({
  x: a.y * b.z - a.z * b.y,
  y: a.z * b.x - a.x * b.z,
  z: a.x * b.y - a.y * b.x,
});

/** @type {(position: Position) => Vector} */
export function toPoint({ azimuth, elevation, distance }) {
  const level = distance * Math.cos(toRadians(elevation));
  return {
    x: level * Math.cos(toRadians(azimuth)),
    y: level * Math.sin(toRadians(azimuth)),
    z: distance * Math.sin(toRadians(elevation)),
  };
}

/** @type {(point: Vector) => Position} */
export function toPosition({ x, y, z }) {
  return {
    azimuth: toDegrees(Math.atan2(y, x)),
    elevation: toDegrees(Math.atan2(z, Math.hypot(x, y))),
    distance: Math.hypot(x, y, z),
  };
}

/** @type {(axis: Vector, degrees: number) => Rotation} */
export function rotationAbout(axis, degrees) {
  const half = toRadians(degrees) / 2;
  return { w: Math.cos(half), axis: scale(Math.sin(half), axis) };
}

/**
 * Each rotation is about the axes that those before it have left.
 * @type {(...rotations: Rotation[]) => Rotation}
 */
export const compose = (...rotations) =>
  rotations.reduce((a, b) => ({
    w: a.w * b.w - dot(a.axis, b.axis),
    axis: sum(scale(a.w, b.axis), scale(b.w, a.axis), cross(a.axis, b.axis)),
  }));

/** @type {(rotation: Rotation) => Rotation} */
export const inverse = ({ w, axis }) => ({ w, axis: scale(-1, axis) });

/** @type {(rotation: Rotation, vector: Vector) => Vector} */
export function rotate({ w, axis }, vector) {
  const twiceCross = scale(2, cross(axis, vector));
  return sum(vector, scale(w, twiceCross), cross(axis, twiceCross));
}

/** @type {(angles: Angles) => Rotation} */
export const toRotation = ({ yaw, pitch, roll }) =>
  compose(rotationAbout(UP, yaw), rotationAbout(LEFT, -pitch), rotationAbout(FRONT, roll));

/** @type {(rotation: Rotation) => Angles} */
export function toAngles(rotation) {
  const { azimuth: yaw, elevation: pitch } = toPosition(rotate(rotation, FRONT));
  // The roll is whatever remains, so the three stay consistent even where the yaw is arbitrary.
  const leftEar = rotate(compose(inverse(toRotation({ yaw, pitch, roll: 0 })), rotation), LEFT);
  return { yaw, pitch, roll: toDegrees(Math.atan2(leftEar.z, leftEar.y)) };
}
