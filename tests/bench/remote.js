// The time from an event in the page to the message that orz_osc sends in Pd. It includes the hop
// from Pd back to this script, and both ends read the same system clock.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

import { launchChromium, openPhone } from "../browser/support/phone.js";
import { startPd } from "../remote/support/pd.js";
import { startRemote } from "../remote/support/remote.js";

const EVENTS = 200;

function stampEvents() {
  for (const name of ["pointermove", "deviceorientation"]) {
    const stamp = () => (window.eventAtMs = performance.timeOrigin + performance.now());
    window.addEventListener(name, stamp, { capture: true });
  }
}

const [browser, pd] = await Promise.all([launchChromium(), startPd()]);
const remote = await startRemote({ pdPort: pd.port });
const phone = await openPhone(browser, remote.url, { prepare: stampEvents });

async function measure(name, causeEvent) {
  const delaysMs = [];
  for (let index = 0; index < EVENTS; index++) {
    await sleep(10 + (index % 7));
    const arrival = once(pd, "osc").then(() => performance.timeOrigin + performance.now());
    await causeEvent(index);
    delaysMs.push((await arrival) - (await phone.page.evaluate("eventAtMs")));
  }
  delaysMs.sort((a, b) => a - b);
  const at = (share) => delaysMs[Math.floor(share * EVENTS)].toFixed(1);
  console.log(`${name} to Pd: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms`);
}

const { x, y } = await phone.source("top", 1);
await phone.touch("Start", { x, y });
await measure("Touch", (index) =>
  phone.touch("Move", { x: x + (index % 2 ? 20 : -20), y: y + 20 }),
);
await phone.touch("End");

await phone.orient(0, 0, 0);
await Promise.all([once(pd, "osc"), phone.press("#track")]);
await measure("Orientation", (index) => phone.orient(index + 1, 0, 0));

await Promise.all([browser.close(), pd.stop(), remote.stop()]);
