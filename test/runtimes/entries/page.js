// Imported late, so that a failure to load is reported too.
const report = await import("../suite/index.js")
  .then(({ runSuite }) => runSuite())
  .catch((error) => ({ crash: `${error?.stack ?? error}` }));

await fetch("/report", { method: "POST", body: JSON.stringify(report) });
