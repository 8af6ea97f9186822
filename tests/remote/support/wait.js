import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 30000;

/** Resolves with the first truthy result of `probe`. */
export async function until(probe, what = String(probe)) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const result = await probe();
    if (result) {
      return result;
    }
    if (Date.now() > deadline) {
      throw new Error(`Gave up waiting for ${what}`);
    }
    await sleep(10);
  }
}

export const isNear = (actual, expected, tolerance) =>
  expected.every((value, index) => Math.abs(actual?.[index] - value) <= tolerance);
