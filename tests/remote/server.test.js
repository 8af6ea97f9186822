import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { after, before, test } from "node:test";

import { fetchPath, openLink, startOscSink } from "./support/client.js";
import { startRemote } from "./support/remote.js";
import { until } from "./support/wait.js";

let sink;
let remote;
let url;

before(async () => {
  sink = await startOscSink();
  remote = await startRemote({ pdPort: sink.port });
  url = remote.url;
});

after(async () => {
  sink.stop();
  assert.equal(await remote.stop(), 0, remote.output);
});

const MUTE = JSON.stringify([{ type: "mute", source: 1, value: 1 }]);
const wrongPath = () => url.pathname.replace(/.\/$/, "x/");
const post = (path, origin, body = MUTE) =>
  fetchPath(url, path, { method: "POST", body, headers: origin ? { origin } : {} });

/** What has reached Pd since the last call. A last command shows that nothing is on its way. */
async function relayed(commands = []) {
  const link = await openLink(url);
  link.send(JSON.stringify([...commands, { type: "stop", source: 99 }]));
  await until(() => sink.messages.at(-1)?.[0] === "/orz/obj/99/stop");
  link.close();
  await link.closed;
  return sink.messages.splice(0).slice(0, -1);
}

test("commands reach Pd as ADM-OSC", async () => {
  const commands = [
    { type: "move", source: 2, azimuth: 30, elevation: -10, distance: 0.5 },
    { type: "move", source: 3, azimuth: 0, elevation: 0, distance: 3.5 },
    { type: "gain", source: 1, value: 0.25 },
    { type: "mute", source: 1, value: 1 },
    { type: "head", yaw: 40, pitch: 20, roll: -10 },
    { type: "circle", source: 1, value: -0.5 },
    { type: "arc", source: 1, from: 0, to: 90, ms: 500 },
    { type: "line", source: 1, azimuth: 1, elevation: 2, distance: 3, ms: 4 },
  ];
  assert.deepEqual(await relayed(commands), [
    ["/adm/obj/2/dmax", 1],
    ["/adm/obj/2/aed", 30, -10, 0.5],
    ["/adm/obj/3/dmax", 4],
    ["/adm/obj/3/aed", 0, 0, 0.875],
    ["/adm/obj/1/gain", 0.25],
    ["/adm/obj/1/mute", 1],
    ["/adm/lis/ypr", 40, 20, -10],
    ["/orz/obj/1/circle", -0.5],
    ["/orz/obj/1/arc", 0, 90, 500],
    ["/orz/obj/1/line", 1, 2, 3, 4],
  ]);
});

test("the page is served from the binary, and nothing else is", async () => {
  const page = await fetchPath(url, url.pathname);
  assert.match(page.text, /<title>orz remote/);
  assert.match(page.headers["content-security-policy"], /default-src 'self'/);
  assert.match((await fetchPath(url, `${url.pathname}main.js`)).headers["content-type"], /script/);
  for (const name of ["remote-token", "../remote-token", "%2e%2e/remote-token"]) {
    assert.notEqual((await fetchPath(url, url.pathname + name)).status, 200, name);
  }
});

test("without the token, nothing can be read or moved", async () => {
  for (const path of ["/", "/index.html", "/main.js", wrongPath(), url.pathname.slice(0, -2)]) {
    assert.equal((await fetchPath(url, path)).status, 403, path);
  }
  for (const path of ["/link", `${wrongPath()}link`]) {
    await assert.rejects(openLink(url, { path }));
    assert.notEqual((await post(path, url.origin).catch(() => ({}))).status, 200);
  }
  assert.deepEqual(await relayed(), []);
});

test("another site's script is refused, even with the token", async () => {
  for (const origin of ["https://other.invalid", `http://${url.host}`, `${url.origin}0`, null]) {
    await assert.rejects(openLink(url, { origin }));
    assert.notEqual((await post(`${url.pathname}link`, origin).catch(() => ({}))).status, 200);
  }
  assert.deepEqual(await relayed(), []);
  assert.equal((await post(`${url.pathname}link`, url.origin)).status, 200);
  assert.deepEqual(await relayed(), [["/adm/obj/1/mute", 1]]);
});

test("a malformed message closes its connection and moves nothing", async () => {
  const bad = [
    { type: "hrtf", source: 1, value: 1 },
    { type: "gain", source: 0, value: 1 },
    { type: "gain", source: 257, value: 1 },
    { type: "gain", source: "1/../x", value: 1 },
    { type: "gain", source: 1, value: 1e300 },
    { type: "move", source: 1, azimuth: null, elevation: 0, distance: 1 },
    7,
  ].map((command) => JSON.stringify([JSON.parse(MUTE)[0], command]));
  for (const message of [...bad, "", "{", "[".repeat(4000), Buffer.from([0xff, 0])]) {
    const link = await openLink(url);
    link.send(message);
    assert.equal(await link.closed, 1007, String(message));
  }
  assert.deepEqual(await relayed(), []);
});

test("the size of a message is limited, however it is cut up", async () => {
  const link = await openLink(url);
  link.send(" ".repeat(3000), { fin: false });
  link.send(" ".repeat(3000) + MUTE);
  assert.equal(await link.closed, 1009);
  await assert.rejects(post(`${url.pathname}link`, url.origin, " ".repeat(5000) + MUTE));
  assert.deepEqual(await relayed(), []);
});

test("a page that floods is cut off", async () => {
  const link = await openLink(url);
  for (let burst = 0; burst < 40 && link.readyState === link.OPEN; burst++) {
    for (let message = 0; message < 2500; message++) {
      link.send("[]");
    }
    await new Promise((resolve) => link.send("[]", resolve));
  }
  // A close that leaves data unread may arrive as a reset.
  assert.ok([1008, 1006].includes(await link.closed));
});

test("the seventeenth page is told to try later, and gets in when one leaves", async () => {
  const links = [];
  while (links.length < 16) {
    links.push(await openLink(url));
  }
  await until(() => links.every((link) => link.reports.length > 0));
  assert.equal(await (await openLink(url)).closed, 1013);
  for (const link of links) {
    link.close();
    await link.closed;
  }
  assert.deepEqual(await relayed(), []);
});

test("one device cannot take all connections", async () => {
  const idle = Array.from({ length: 40 }, () =>
    connect({ host: url.hostname, port: url.port, localAddress: "127.0.0.2" }).on(
      "error",
      () => {},
    ),
  );
  await once(idle.at(-1).resume(), "close");
  assert.equal(idle[0].resume().closed, false);
  assert.equal((await fetchPath(url, url.pathname)).status, 200);
  idle.forEach((socket) => socket.destroy());
});

test("pages and the terminal are told when Pd does not answer", async () => {
  const link = await openLink(url);
  assert.deepEqual(await until(() => link.reports.at(-1)), { pd: false, port: sink.port });
  await until(() => remote.output.includes("Waiting for Pd"));
  link.close();
});
