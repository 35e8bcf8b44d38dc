import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { json } from "node:stream/consumers";
import { bundle, versionOf, withFolder, withProcess } from "./support.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // The page needs no name looked up, so the browser has no reason to call anyone.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  // As root, Chromium does not start otherwise.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

function findChromium() {
  const { CHROME_PATH, PATH = "" } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = (CHROME_PATH ? [CHROME_PATH] : onPath).find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `There is no browser ${CHROME_PATH ? `at ${CHROME_PATH}` : "on PATH"}. Install Chromium ` +
      "(on Debian: apt-get install chromium), or set CHROME_PATH to Chrome's or Chromium's program.",
  );
}

function createSite() {
  const files = new Map([
    ["/", ["text/html", '<!doctype html><script type="module" src="/page.js"></script>']],
    ["/page.js", ["text/javascript", bundle("entries/page.js")]],
  ]);
  const site = createServer(async (request, response) => {
    if (request.url === "/report") site.emit("report", await json(request));
    const [type, body] = files.get(request.url) ?? ["text/plain", ""];
    response.setHeader("Content-Type", `${type}; charset=utf-8`);
    response.setHeader("Content-Security-Policy", "default-src 'self'");
    response.end(body);
  });
  return site;
}

export async function runChromium() {
  const command = findChromium();
  const site = createSite().listen(0, "127.0.0.1");
  try {
    await once(site, "listening");
    const url = `http://127.0.0.1:${site.address().port}/`;
    const [report] = await withFolder((profile) =>
      withProcess(command, [...FLAGS, `--user-data-dir=${profile}`, url], () =>
        once(site, "report"),
      ),
    );
    if (report.crash) throw new Error(report.crash);
    return { version: versionOf(command), ...report };
  } finally {
    site.close();
  }
}
