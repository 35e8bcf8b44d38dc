import { runSuite } from "../suite/index.js";
import { serverChecks } from "../suite/server.js";

console.log(JSON.stringify(await runSuite(serverChecks)));
