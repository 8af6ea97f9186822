import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";

import { fetchPath, startOscSink } from "./support/client.js";
import { scratchFolder, startRemote } from "./support/remote.js";

let sink;
before(async () => (sink = await startOscSink()));
after(() => sink.stop());

const start = (settings) => startRemote({ pdPort: sink.port, ...settings });

async function identity(settings) {
  const remote = await start(settings);
  assert.ok(remote.url, remote.output);
  const { certificate } = await fetchPath(remote.url, remote.url.pathname);
  assert.equal(await remote.stop(), 0, remote.output);
  return { token: remote.url.pathname, certificate, output: remote.output };
}

async function assertRefused(settings, cause) {
  const remote = await start(settings);
  assert.equal(remote.url, null);
  assert.equal(await remote.ended, 1);
  assert.match(remote.output, cause);
}

function makeCertificate(name) {
  const [cert, key] = ["cert.pem", "key.pem"].map((file) => join(scratchFolder(), file));
  const flags = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj".split(" ");
  execFileSync("openssl", [...flags, `/CN=${name}`, "-out", cert, "-keyout", key], {
    stdio: "ignore",
  });
  return { cert, key };
}

test("a QR reader finds the page's address in what is printed", async () => {
  const remote = await start();
  await remote.stop();
  const scale = 4;
  const rows = remote.output
    .split("\n")
    .filter((line) => line.includes("107m"))
    .map((line) => [...line.replace(/[^ ▀▄█]/g, "")])
    .flatMap((blocks) => ["▀█", "▄█"].map((dark) => blocks.map((block) => +dark.includes(block))));
  const enlarged = (items) => items.flatMap((item) => Array(scale).fill(item));
  const pixels = enlarged(rows.map((row) => enlarged(row).join(" "))).join("\n");
  const picture = join(scratchFolder(), "code.pbm");
  writeFileSync(picture, `P1\n${rows[0].length * scale} ${rows.length * scale}\n${pixels}\n`);
  const read = execFileSync("zbarimg", ["--nodbus", "--quiet", "--raw", picture]);
  assert.equal(String(read).trim(), remote.url.href);
});

test("the token and certificate are private, and kept until a new token is asked for", async () => {
  const folder = join(scratchFolder(), "not yet there");
  const first = await identity({ folder });
  assert.match(first.token, /^\/[0-9a-f]{32}\/$/);
  assert.match(first.certificate.subjectaltname, /127\.0\.0\.1/);
  assert.ok(first.output.includes(first.certificate.fingerprint256.toLowerCase()));
  const modes = readdirSync(folder).map((file) => statSync(join(folder, file)).mode & 0o777);
  // Wine gives what a user may do to that user's group too. An ordinary file would be 0o644.
  const ownerAlone = process.env.ORZ_TARGET === "windows" ? 0o750 : 0o600;
  assert.deepEqual(modes, [ownerAlone, ownerAlone]);

  assert.equal((await identity({ folder })).token, first.token);
  const renewed = await identity({ folder, flags: ["--new-token"] });
  assert.notEqual(renewed.token, first.token);
  assert.equal(renewed.certificate.fingerprint256, first.certificate.fingerprint256);
});

test("the name given with --host is in the certificate, even in one made before", async () => {
  const folder = scratchFolder();
  const addresses = async (flags) => {
    const remote = await start({ folder, flags });
    const url = new URL(remote.url);
    url.hostname = "127.0.0.1";
    const { certificate } = await fetchPath(url, url.pathname);
    await remote.stop();
    return certificate.subjectaltname;
  };
  assert.doesNotMatch(await addresses([]), /stage/);
  assert.match(await addresses(["--host", "stage.example"]), /DNS:stage\.example/);
});

test("a damaged token or certificate is replaced", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "remote-token"), "abc");
  writeFileSync(join(folder, "remote-certificate.pem"), "-----BEGIN CERT");
  assert.equal((await identity({ folder })).token.length, 34);
});

test("the user's own certificate is served, and a wrong one is named", async () => {
  const { cert, key } = makeCertificate("stage");
  const served = await identity({ flags: ["--cert", cert, "--key", key] });
  assert.equal(served.certificate.subject.CN, "stage");
  await assertRefused({ flags: ["--cert", cert] }, /cannot read a PEM key/);
  await assertRefused({ flags: ["--cert", key] }, /cannot read a PEM certificate/);
  const otherKey = makeCertificate("other").key;
  await assertRefused({ flags: ["--cert", cert, "--key", otherKey] }, /does not belong/);
});

test("a busy port and a bad host are clear errors", async () => {
  const first = await start();
  await assertRefused({ port: first.settings.port }, /port \d+ is busy/);
  await first.stop();
  await assertRefused({ flags: ["--pd-host", "127.0.0.x"] }, /--pd-host takes an IPv4 address/);
});
