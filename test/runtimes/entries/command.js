import { runSuite } from "../suite/index.js";

console.log(JSON.stringify(await runSuite()));
