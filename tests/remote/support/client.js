import { createSocket } from "node:dgram";
import { once } from "node:events";
import { request } from "node:https";

import WebSocket from "ws";

/** The path is sent as it is, dots and all. */
export function fetchPath(url, path, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const settings = { path, rejectUnauthorized: false, agent: false, ...options };
    const sent = request(url, settings, async (response) => {
      const certificate = response.socket.getPeerCertificate();
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text, certificate });
    });
    sent.on("error", reject).end(body);
  });
}

/** A page's WebSocket, with its `reports` and a promise of the code with which it is `closed`. */
export async function openLink(url, { path = `${url.pathname}link`, origin = url.origin } = {}) {
  const socket = new WebSocket(`wss://${url.host}${path}`, { origin, rejectUnauthorized: false });
  socket.reports = [];
  socket.on("message", (data) => socket.reports.push(JSON.parse(data).report));
  socket.closed = new Promise((resolve) => socket.on("close", resolve));
  await once(socket, "open");
  return socket.on("error", () => {});
}

function decodeOsc(bytes) {
  let offset = 0;
  const take = (size) => (offset += size) - size;
  const readText = () => {
    const end = bytes.indexOf(0, offset);
    return bytes.toString("utf8", take(((end - offset) & ~3) + 4), end);
  };
  const address = readText();
  if (address !== "#bundle") {
    const types = [...readText().slice(1)];
    const read = (type) => (type === "i" ? bytes.readInt32BE(take(4)) : bytes.readFloatBE(take(4)));
    return [[address, ...types.map(read)]];
  }
  const messages = [];
  for (take(8); offset < bytes.length;) {
    const size = bytes.readInt32BE(take(4));
    messages.push(...decodeOsc(bytes.subarray(take(size), offset)));
  }
  return messages;
}

/** Stands where Pd would, and keeps the `messages` that are not the server's own queries. */
export async function startOscSink() {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const sink = { port: socket.address().port, messages: [], stop: () => socket.close() };
  socket.on("message", (bytes) =>
    sink.messages.push(...decodeOsc(bytes).filter(([address]) => address !== "/orz/scene")),
  );
  return sink;
}
